"""Usage: abi-compare.py LIBRARY RELEASE...

Checks that what was built for a release still runs on the library. Each argument is a description
written by abidw. Functions, types and enumerators may be added, and a struct may grow where old
code cannot notice. Everything else must stay as it is.

abidiff cannot check this. It reports any growth, and a rule that excuses a new member also
excuses the struct's other changes.
"""

import sys
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, parse

# Only the library makes these, and it hands them out one by one. Any other struct may grow only if
# it says its own size.
MADE_BY_THE_LIBRARY = {
    "voc_entry", "voc_failure", "voc_finding", "voc_hold", "voc_reference", "voc_report_format",
    "voc_split", "voc_statistics", "voc_warning",
}


class Member(NamedTuple):
    offset: int  # in bits, as all sizes here
    type: str


class Struct(NamedTuple):
    size: int
    members: dict[str, Member]

    def says_its_size(self) -> bool:
        return list(self.members)[0] == "size" or list(self.members)[:2] == ["abi", "size"]


class Description:
    def __init__(self, path: str) -> None:
        corpus = parse(path).getroot()
        self.types = {each.attrib["id"]: each for each in corpus.iterfind(".//*[@id]")}
        self.structs = {
            each.attrib["name"]: Struct(int(each.attrib["size-in-bits"]), self.members(each))
            for each in corpus.iterfind(".//class-decl[@size-in-bits]")
            if each.attrib["name"].startswith("voc_")
        }
        # What must stay exactly as it is, by a name that can be shown.
        self.fixed = {"the soname": corpus.attrib["soname"]}
        for each in corpus.iter("elf-symbol"):
            self.fixed["the symbol " + each.attrib["name"]] = each.get("version", "unversioned")
        for each in corpus.iterfind(".//function-decl[@elf-symbol-id]"):
            self.fixed["the function " + each.attrib["name"]] = self.spell(each)
        for each in corpus.iter("enumerator"):
            if each.attrib["name"].startswith("VOC_"):
                self.fixed["the enumerator " + each.attrib["name"]] = each.attrib["value"]

    def members(self, struct: Element) -> dict[str, Member]:
        return {
            each[0].attrib["name"]:
            Member(int(each.get("layout-offset-in-bits", 0)), self.spell_type_of(each[0]))
            for each in struct.iterfind("data-member")
        }

    def spell_type_of(self, element: Element) -> str:
        if element.get("is-variadic"):
            return "..."
        return self.spell(self.types[element.attrib["type-id"]])

    def spell(self, type: Element) -> str:
        """Writes a type with no typedefs, so that a change behind one shows."""
        if type.tag == "typedef-decl":
            return self.spell_type_of(type)
        if type.tag == "pointer-type-def":
            return self.spell_type_of(type) + " *"
        if type.tag == "qualified-type-def":
            return self.spell_type_of(type) + (" const" if type.get("const") else "")
        if type.tag == "array-type-def":
            return self.spell_type_of(type) + "".join(f"[{each.get('length')}]" for each in type)
        if type.tag in ("function-decl", "function-type"):
            *parameters, result = map(self.spell_type_of, type)
            return f"{result} ({', '.join(parameters)})"
        if type.get("is-anonymous") and type.tag != "enum-decl":
            members = self.members(type).items()
            return "{" + "; ".join(f"{m.type} {name} at {m.offset}" for name, m in members) + "}"
        return type.attrib["name"]


def struct_breaks(name: str, old: Struct, new: Struct) -> Iterator[str]:
    may_grow = old.says_its_size() or name in MADE_BY_THE_LIBRARY
    if new.size < old.size or (new.size > old.size and not may_grow):
        yield f"{name} had {old.size} bits, and has {new.size}"

    for member, was in old.members.items():
        now = new.members.get(member)
        if member != "reserved" and now != was:
            found = f"{now.type} at bit {now.offset}" if now else "gone"
            yield f"{name}.{member} was {was.type} at bit {was.offset}, and is {found}"

    # Old code may leave anything in padding, so a new member must not lie there.
    room = old.members["reserved"].offset if "reserved" in old.members else old.size
    for member, added in new.members.items():
        if member not in old.members and added.offset < room and name not in MADE_BY_THE_LIBRARY:
            yield f"{name}.{member} is new, and lies before the end, at bit {added.offset}"


def breaks(old: Description, new: Description) -> Iterator[str]:
    for name, was in old.fixed.items():
        if new.fixed.get(name) != was:
            yield f"{name} was {was}, and is {new.fixed.get(name, 'gone')}"
    for name, struct in old.structs.items():
        if name in new.structs:
            yield from struct_breaks(name, struct, new.structs[name])
        else:
            yield f"the struct {name} is gone"


def main() -> int:
    library = Description(sys.argv[1])
    found = [f"{path}: {each}" for path in sys.argv[2:]
             for each in breaks(Description(path), library)]
    for each in found:
        print(each)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
