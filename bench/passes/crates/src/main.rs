//! Usage: crates jsonschema|corvus SCHEMA INSTANCES.jsonl
//! Measures a Rust crate as vocable.c measures Vocable. Each crate has two forms of parsed
//! document, serde_json's and its own, and the faster one counts.
use jsonschema::json::JsonText;
use serde_json::Value;
use std::hint::black_box;
use std::time::{Duration, Instant};

const BUDGET: Duration = Duration::from_millis(40);

/// The nanoseconds of the best run, and what that run returned.
fn best(mut pass: impl FnMut() -> usize) -> (f64, usize) {
    let begun = Instant::now();
    let mut least = (f64::MAX, 0);
    for run in 0.. {
        if run >= 3 && begun.elapsed() > BUDGET {
            break;
        }
        let start = Instant::now();
        let count = black_box(pass());
        least = (least.0.min(start.elapsed().as_nanos() as f64), count);
    }
    least
}

fn count<T>(items: &[T], is_valid: impl Fn(&T) -> bool) -> (f64, usize) {
    best(|| items.iter().filter(|item| is_valid(item)).count())
}

/// The crates compile their meta-schemas once for the process, so one figure serves two rows.
fn report(lines: usize, values: (f64, usize), own: (f64, usize), text: (f64, usize), compile: f64) {
    println!(
        r#"{{"parsed": {}, "text": {}, "compile": {compile}, "again": {compile}, "invalid": {}}}"#,
        values.0.min(own.0) / lines as f64,
        text.0 / lines as f64,
        lines - values.1.min(own.1).min(text.1)
    );
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn measure_jsonschema(schema: &str, lines: &[&str], values: &[Value]) {
    let compile = || {
        jsonschema::options()
            .should_validate_formats(false)
            .build(&json(schema))
    };
    let validator = compile().unwrap();
    let for_text = jsonschema::options_for::<JsonText>()
        .should_validate_formats(false)
        .build(&json(schema))
        .unwrap();
    let documents: Vec<_> = lines
        .iter()
        .map(|line| JsonText::parse(line.as_bytes()).unwrap())
        .collect();
    report(
        lines.len(),
        count(values, |value| validator.is_valid(value)),
        count(&documents, |document| for_text.is_valid(document.root())),
        count(lines, |line| {
            for_text.is_valid(JsonText::parse(line.as_bytes()).unwrap().root())
        }),
        best(|| compile().is_ok() as usize).0,
    );
}

fn measure_corvus(schema: &str, lines: &[&str], values: &[Value]) {
    use corvus_json_schema::JsonDocument;
    let compile = || corvus_json_schema::compile(&json(schema));
    let validator = compile().unwrap();
    let documents: Vec<_> = lines
        .iter()
        .map(|line| JsonDocument::parse(line).unwrap())
        .collect();
    report(
        lines.len(),
        count(values, |value| validator.is_valid(value)),
        count(&documents, |document| {
            validator.validate_instance(document.root()).unwrap()
        }),
        count(lines, |line| validator.validate_json(line).unwrap()),
        best(|| compile().is_ok() as usize).0,
    );
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let schema = std::fs::read_to_string(&arguments[2]).unwrap();
    let text = std::fs::read_to_string(&arguments[3]).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    let values: Vec<Value> = lines.iter().map(|line| json(line)).collect();
    match arguments[1].as_str() {
        "jsonschema" => measure_jsonschema(&schema, &lines, &values),
        _ => measure_corvus(&schema, &lines, &values),
    }
}
