name: Ada
age: 36
---
name: Charles
age: -79
