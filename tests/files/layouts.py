"""A random budget, written down in a random layout."""

import calendar
import csv
import datetime
import io
import math
from decimal import Decimal

from babel.dates import format_date
from babel.numbers import format_decimal

from planning_core.files.budgets.history.deficits import cover_deficits
from tests.files.test_grids import workbook

WORDS = {  # month, income, expenses, total, net, balance, date, text, amount, in, out
    "en_US": "Month,Income,Expenses,Total,Net,Balance,Date,Description,Amount,Credit,Debit",
    "en_GB": "Period,Money in,Outgoings,Total,Left over,Running total,Date,Details,Value,Paid in,Paid out",
    "de": "Monat,Einnahmen,Ausgaben,Summe,Überschuss,Kontostand,Buchungstag,Text,Betrag,Haben,Soll",
    "fr": "Mois,Revenus,Dépenses,Total,Reste,Solde,Date,Libellé,Montant,Crédit,Débit",
    "es": "Mes,Ingresos,Gastos,Total,Disponible,Saldo,Fecha,Concepto,Importe,Abono,Cargo",
}
EARNED = {
    "en": "Salary,Bonus,Tips",
    "de": "Gehalt,Kindergeld,Nebenjob",
    "fr": "Salaire,Primes,CAF",
    "es": "Nómina,Beca,Ventas",
}
SPENT = {
    "en": "Rent,Groceries,Car,Phone,Other,Day care,Art class,Gifts",
    "de": "Miete,Lebensmittel,Strom,Handy,Sonstiges,Yogakurs,Friseur",
    "fr": "Loyer,Courses,Essence,Santé,Divers,Coiffeur",
    "es": "Alquiler,Comida,Luz,Ocio,Otros,Peluquería",
}


class Household:
    def __init__(self, random):
        self.random, self.locale = random, random.choice(list(WORDS))
        self.words = WORDS[self.locale].split(",")
        first = random.randrange(2021 * 12, 2028 * 12)
        self.months = [divmod(first + i, 12) for i in range(random.choice([2, 3, 3, 4, 6, 12, 14, 25]))]
        self.unit = random.choice(
            [Decimal("0.01"), Decimal(1), Decimal(100)]
        )  # round figures add up by chance
        self.income = self._categories(EARNED, 3, 4000)
        self.expenses = self._categories(SPENT, 6, 800)

    def _categories(self, names, most, top):
        def amount():
            return self.random.randint(int(100 / self.unit), int(top / self.unit)) * self.unit

        names = self.random.sample(names[self.locale[:2]].split(","), self.random.randint(1, most))
        steady = {name: self.chance(0.3) and amount() for name in names}
        return {name: [steady[name] or amount() for _ in self.months] for name in names}

    def chance(self, share=0.5):
        return self.random.random() < share

    @property
    def net(self):
        return [a - b for a, b in zip(sums(self.income), sums(self.expenses), strict=True)]

    @property
    def spare(self):
        return tuple(cover_deficits([math.floor(amount) for amount in self.net]))

    def write(self):
        rows = self._statement() if self.chance(0.4) else self._summary()
        rows = [["Household"], []] * self.chance(0.3) + rows
        if self.chance(0.08):
            return workbook(rows)
        shape = self.random.choice(
            ["0.##", "0.00", "#,##0.00", "#,##0.##", "#,##0.00 €", "$#,##0.00;($#,##0.00)"]
        )
        writer = csv.writer(text := io.StringIO(), delimiter=self.random.choice(",;\t"))
        for row in rows:
            writer.writerow(
                format_decimal(c, shape, self.locale) if isinstance(c, Decimal) else c for c in row
            )
        return text.getvalue().encode(self.random.choice(["utf-8", "utf-8-sig", "utf-16"]))

    def _date(self, year, month, day, shape):
        return format_date(datetime.date(year, month + 1, day), shape, self.locale)

    def _summary(self):
        month, income, expenses, total, net, balance = self.words[:6]
        sign = -1 if self.chance(0.2) else 1
        across, series = self.chance(), []
        for title, categories, factor in (income, self.income, 1), (expenses, self.expenses, sign):
            lines = [(name, [factor * x for x in values]) for name, values in categories.items()]
            whole = [factor * x for x in sums(categories)]
            series += self.random.choice(
                [lines, [(title, whole)], [*lines, (f"{total} {title}", whole)], [(title, whole), *lines]]
                + [[(title.upper(), []), *lines], [(title, []), *lines, (total, whole)]] * across
            )
        series += [(net, self.net)] * self.chance()
        summed = len(series)
        series += [
            (balance, [sum(self.net[: i + 1], Decimal(500)) for i in range(len(self.net))])
        ] * self.chance(0.3)
        shape = self.random.choice(["MMM y", "MMMM y", "MMM-yy", "y-MM", "MM/y", "short", "long"])
        records = [
            [self._date(*when, 1, shape), *(values[i] if values else "" for _, values in series)]
            for i, when in enumerate(self.months)
        ]
        records = self.random.choice([records, records, records[::-1], sorted(records, key=lambda r: r[0])])
        if self.chance():
            totals = [sum(values) if values else "" for _, values in series[:summed]]
            records.append([self.random.choice([total, ""]), *totals, *[""] * (len(series) - summed)])
        rows = [[month, *(name for name, _ in series)], *records]
        return [list(row) for row in zip(*rows, strict=True)] if across else rows

    def _statement(self):
        balance, date, text, amount, money_in, money_out = self.words[5:]
        entries = sorted(
            (
                (*when, self.random.randint(1, calendar.monthrange(when[0], when[1] + 1)[1])),
                name,
                sign * values[i],
            )
            for sign, categories in ((1, self.income), (-1, self.expenses))
            for name, values in categories.items()
            for i, when in enumerate(self.months)
        )
        heads, cells = self.random.choice(
            [
                ([amount], lambda x: [x]),
                ([money_out, money_in], lambda x: ["", x] if x > 0 else [-x, ""]),
                ([money_in, money_out], lambda x: [x, ""] if x > 0 else ["", x]),
                ([amount, ""], lambda x: [abs(x), money_in if x > 0 else money_out]),
            ]
        )
        shape, held = self.random.choice(["short", "medium", "y-MM-dd", "dd/MM/y", "MM/dd/y"]), Decimal(500)
        runs, numbered, rows = self.chance(), self.chance(0.3), []
        for number, (when, name, x) in enumerate(entries, 7001):
            held += x
            rows.append(
                [*[str(number)] * numbered, self._date(*when, shape), name, *cells(x), *[held] * runs]
            )
        header = [[*["Ref"] * numbered, date, text, *heads, *[balance] * runs]] * self.chance(0.85)
        return header + (rows[::-1] if self.chance() else rows)


def sums(categories):
    return [sum(month) for month in zip(*categories.values(), strict=True)]
