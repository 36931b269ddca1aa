"""Seeded numbers of every form, judged by the command and by an oracle."""

import itertools
import json
import os
import random
import re
import string
import subprocess
import tempfile
import unittest

from stdnum import iban, luhn, numdb
from stdnum.au import abn
from stdnum.be import vat as be_vat
from stdnum.br import cnpj, cpf
from stdnum.de import vat as de_vat
from stdnum.es import nif
from stdnum.fr import tva
from stdnum.gb import vat as gb_vat
from stdnum.it import iva
from stdnum.nl import btw
from stdnum.pl import nip
from stdnum.us import ein

COMMAND = os.path.join(os.environ["VOCABLE_BUILD"], "vocable")
CONFIG = os.path.join(os.environ["VOCABLE_SOURCE"], "examples/order/vocable.json")

# In a form, "#" is a random digit and "@" a random letter. "_" is a digit and "?" a digit or
# letter that takes every value, so that right check digits are among the numbers.
ALPHABETS = {
    "#": string.digits,
    "@": string.ascii_uppercase,
    "_": string.digits,
    "?": string.digits + string.ascii_uppercase,
}

TAX_FORMS = {
    "AU": ([abn], ["__#########", "__ ### ### ###"]),
    "BE": ([be_vat], ["0#######__", "BE 1###.###.#__", "BE#######__", "_#######__"]),
    "BR": ([cpf, cnpj], ["#########__", "###.###.###-__", "############__",
                         "##.###.###/####-__"]),
    "DE": ([de_vat], ["########_", "DE ### ### ##_", "de########_"]),
    "ES": ([nif], ["########?", "ES########-?", "X#######?", "Y#######?", "Z#######?",
                   "K#######?", "L#######?", "M#######?", "?#######?"]),
    "FR": ([tva], ["__########_", "FR __ ### ### ##_", "__000######", "@?000######",
                   "#?########_", "FR?#########_"]),
    "GB": ([gb_vat], ["#######__", "GB ### #### __", "0######__", "XI#######__###", "GD_##",
                      "GBHA_##", "GD8888###__", "HA8888###__"]),
    "IT": ([iva], ["#######0##_", "IT#######1___", "#######888_", "#######999_",
                   "#######_00_"]),
    "NL": ([btw], ["########_B##", "NL ####.##.##_.B0_", "NL#########B__", "######_B01"]),
    "PL": ([nip], ["#########_", "PL ###-###-##-#_"]),
}

# Changes to ISO 4217 that an older iso-codes does not have.
ADDED = {"XAD", "XCG", "ZWG", "SLE", "VED"}
WITHDRAWN = {"ANG", "BGN", "CUC", "HRK", "SLL", "ZWL"}


def is_belgian(number):
    """Older versions of the oracle take any first digit, and 00, 98 or 99 as check digits."""
    digits = be_vat.compact(number)
    return digits[0] in "01" and "01" <= digits[-2:] <= "97"


def judge(schema, instances):
    """The command's verdict on each instance."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(schema, file)
        file.flush()
        run = subprocess.run(
            [COMMAND, "validate", "--config", CONFIG, "--dialect", "Acme", "--syntax", "jsonl",
             "--output", "flag", file.name],
            input="".join(json.dumps(instance) + "\n" for instance in instances),
            stdout=subprocess.PIPE, text=True, check=False)
    assert run.returncode in (0, 1), run.stdout[:1000]
    return [json.loads(line)["valid"] for line in run.stdout.splitlines()]


class Oracles(unittest.TestCase):
    def setUp(self):
        self.random = random.Random(4217)

    def family(self, form):
        """Numbers that differ only where the form takes every value."""
        places = [
            self.random.choice(ALPHABETS[mark]) if mark in "#@" else ALPHABETS.get(mark, mark)
            for mark in form
        ]
        return ["".join(characters) for characters in itertools.product(*places)]

    def slips(self, number):
        """The number with a digit wrong, dropped, doubled or swapped, and with a letter."""
        at = self.random.choice([i for i, mark in enumerate(number) if mark.isdigit()])
        before, digit, after = number[:at], number[at], number[at + 1:]
        return [before + self.random.choice(string.digits) + after, before + after,
                before + digit + digit + after, before + after[:1] + digit + after[1:],
                number + "X"]

    def sample(self, form, oracle, right=12):
        """Numbers of a form: right ones, slips of those, and wrong ones of the same families."""
        numbers = []
        for _ in range(200):
            family = self.family(form)
            good = [number for number in family if oracle(number)]
            numbers += good + self.random.sample(family, 10)
            for number in good:
                numbers += self.slips(number)
            right -= len(good)
            if right <= 0:
                return numbers
        self.fail(f"too few right numbers of the form {form}")

    def assert_agree(self, schema, instances, oracle):
        verdicts = judge(schema, instances)
        self.assertEqual(len(verdicts), len(instances))
        self.assertEqual(set(verdicts), {True, False})
        differing = [instance for instance, verdict in zip(instances, verdicts)
                     if verdict != oracle(instance)]
        self.assertEqual(differing[:10], [], schema)
        print(f"{json.dumps(schema)}: {len(instances)} agree, {sum(verdicts)} valid")

    def test_tax_numbers_of_every_form(self):
        for country, (modules, forms) in TAX_FORMS.items():
            def oracle(number, country=country, modules=modules):
                return (any(module.is_valid(number) for module in modules)
                        and (country != "BE" or is_belgian(number)))

            with self.subTest(country):
                numbers = [number for form in forms for number in self.sample(form, oracle)]
                numbers += ["0" * length for length in range(15)]
                self.assert_agree({"x-tax-id": country}, numbers, oracle)

    def test_the_form_of_an_ein(self):
        # The oracle also knows which first two digits are in use, so those stay the same.
        forms = ["12-######_", "12######_", "12-#####_", "12#-#####_", "12 ######_", "12--######_"]
        numbers = [number for form in forms for number in self.family(form)]
        self.assert_agree({"x-tax-id": "US"}, numbers, ein.is_valid)

    def test_ibans_of_every_country(self):
        def oracle(number):
            # The oracle takes any check digits that leave the right remainder.
            return iban.is_valid(number, check_country=False) and "02" <= number[2:4] <= "98"

        numbers = []
        for _, country, _, properties, _ in numdb.get("iban").prefixes:
            fields = re.findall(r"(\d+)!(.)", properties["bban"])
            form = "".join(("@" if kind == "a" else "#") * int(size) for size, kind in fields)
            for account in (form, form, form + "#", form[:-1]):
                account = self.family(account)[0]
                number = country + iban.calc_check_digits(country + "00" + account) + account
                numbers += [number, iban.format(number), number.lower(), self.slips(number)[0]]
        self.assert_agree({"x-iban": True}, numbers, oracle)

    def test_luhn_at_every_length(self):
        forms = ["4" + "#" * 11 + "_", "34" + "#" * 12 + "_"]
        forms += ["36" + "#" * digits + "_" for digits in range(11, 17)]
        numbers = [number for form in forms * 10 for number in self.family(form)]
        self.assert_agree({"x-credit-card": True}, numbers, luhn.is_valid)

    def test_every_code_of_three_letters(self):
        with open("/usr/share/iso-codes/json/iso_4217.json", encoding="utf-8") as file:
            listed = {entry["alpha_3"] for entry in json.load(file)["4217"]}
        current = (listed | ADDED) - WITHDRAWN
        codes = ["".join(code) for code in itertools.product(string.ascii_uppercase, repeat=3)]
        self.assert_agree({"x-currency": True}, codes, current.__contains__)


if __name__ == "__main__":
    unittest.main()
