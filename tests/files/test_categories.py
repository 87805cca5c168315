"""One household's months, laid out as people lay them out. A slash between spaces ends a line."""

import pytest

from planning_core import InputError
from tests.support import opened

SPARE = (800, 400, 700)
MONTHS = "Nov 2025,Dec 2025,Jan 2026"


def lines(text):
    return text.replace(" / ", "\n").replace("MONTHS", MONTHS)


def down(header, *columns, months=MONTHS):
    rows = zip(months.split(","), *(column.split(",") for column in columns), strict=True)
    return "\n".join([lines(header), *map(",".join, rows)]) + "\n"


IN, OUT, NET = "3000,3200,3000", "2200,2800,2300", "800,400,700"
PAY, SIDE = "2500,2500,2500", "500,700,500"
RENT, FOOD, REST = "1200,1200,1200", "600,900,700", "400,700,400"
PLAIN = down("Month,Income,Expenses", IN, OUT)


def minus(column):
    return ",".join(f"-{cell}" for cell in column.split(","))


LAYOUTS = {
    "categories": down("Month,Salary,Freelance,Rent,Groceries,Other", PAY, SIDE, RENT, FOOD, REST),
    "expenses first": down("Month,Rent,Food,Fun,Wages", RENT, FOOD, REST, IN),
    "unknown categories": down("Month,Income,Rent,Aldi,Other", IN, RENT, FOOD, REST),
    "other income": down("Month,Income,Other income,Expenses", PAY, SIDE, OUT),
    "two earners": down("Month,Income Anna,Income Ben,Expenses", PAY, SIDE, OUT),
    "totals name the sides": down(
        "Month,Anna,Ben,Total in,Flat,Aldi,Zumba,Total out", PAY, SIDE, IN, RENT, FOOD, REST, OUT
    ),
    "totals at the end": down(
        "Month,Salary,Bonus,Rent,Food,Misc,Income,Expenses", PAY, SIDE, RENT, FOOD, REST, IN, OUT
    ),
    "totals first": down(
        "Month,Income,Salary,Etsy,Expenses,Rent,Food,Misc", IN, PAY, SIDE, OUT, RENT, FOOD, REST
    ),
    "a bare total": down("Month,Income,Rent,Food,Misc,Total", IN, RENT, FOOD, REST, OUT),
    "a total without a heading": down("Month,Income,Rent,Food,Misc,", IN, RENT, FOOD, REST, OUT),
    "the net names the sides": down("Month,Anna,Ben,Flat,Aldi,Zumba,Net", PAY, SIDE, RENT, FOOD, REST, NET),
    "rent that comes in": down("Month,Salary,Rent,Total income,Expenses", PAY, SIDE, IN, OUT),
    "net, by any name": down("Month,Income,Expenses,Whatever", IN, OUT, NET),
    "savings that are the net": down("Month,Income,Rent,Food,Misc,Savings", IN, RENT, FOOD, REST, NET),
    "net income": down("Month,Income,Expenses,Net income", IN, OUT, NET),
    "net pay": down("Month,Net income,Expenses", IN, OUT),
    "gross and net": down(
        "Month,Gross pay,Tax,Net pay,Rent,Food,Misc", "4000,4300,4000", "1000,1100,1000", IN, RENT, FOOD, REST
    ),
    "income tax": down("Month,Income,Income tax,Rent,Food", IN, REST, RENT, FOOD),
    "year to date": down(
        "Month,Income,YTD income,Expenses,Net,Net YTD", IN, "3000,6200,3000", OUT, NET, "800,1200,700"
    ),
    "balances": down("Month,Opening balance,In,Out,Closing balance", "50,850,1250", IN, OUT, "850,1250,1950"),
    "a balance by another name": down(
        "Month,Income,Rent,Food,Misc,Bank", IN, RENT, FOOD, REST, "850,1250,1950"
    ),
    "a balance that is the net": down("Month,Income,Expenses,Balance", IN, OUT, NET),
    "a rate": down("Month,Income,Expenses,Saved %,Savings rate", IN, OUT, "27%,13%,23%", "0.27,0.13,0.23"),
    "an average": down("Month,Income,Expenses,Average expenses", IN, OUT, "2200,2500,2433.33"),
    "notes": down("Month,Income,Expenses,Notes", IN, OUT, ",2 presents,"),
    "signed": down("Month,Salary,Etsy,Rent,Aldi,Misc,Total", PAY, SIDE, *map(minus, (RENT, FOOD, REST)), NET),
    "two header rows": down(
        ",Income,,Expenses,, / Month,Anna,Ben,Flat,Aldi,Zumba", PAY, SIDE, RENT, FOOD, REST
    ),
    "a subtotal": down(
        "Month,Income,Rent,Food,Misc,Living,Total expenses", IN, RENT, FOOD, REST, "1000,1600,1100", OUT
    ),
    "a year column": down("Year,Month,Income,Expenses", "Nov,Dec,Jan", IN, OUT, months="2025,2025,2026"),
    "numbered months": down("Year,Month,Income,Expenses", "11,12,1", IN, OUT, months="2025,,2026"),
    "an index": down(",month,income,expenses", MONTHS, IN, OUT, months="0,1,2"),
    "year rows": lines("Month,Spare / 2025 / Nov,800 / Dec,400 / 2026 / Jan,700"),
    "one year given": down("Month,Spare", NET, months="Nov 2025,Dec,Jan"),
    "a total row without a label": PLAIN + ",9200,7300",
    "a total row on top": lines("Month,Spare / Total,1900 / Nov 2025,800 / Dec 2025,400 / Jan 2026,700"),
    "summaries": PLAIN + lines("Total,9200,7300 / Average,3067,2433 / Max,3200,2800 / Figures are after tax"),
    "a goal above": lines("Savings goal,5000 / ") + PLAIN,
    "months not filled in": PLAIN + lines("Feb 2026,, / Mar 2026,,"),
    "German": down(
        "Monat,Gehalt,Kindergeld,Miete,Lebensmittel,Sonstiges,Überschuss",
        PAY,
        SIDE,
        RENT,
        FOOD,
        REST,
        NET,
        months="November 2025,Dezember 2025,Januar 2026",
    ),
    "French": down(
        "Mois,Salaire,Primes,Loyer,Courses,Divers,Total dépenses,Solde",
        PAY,
        SIDE,
        RENT,
        FOOD,
        REST,
        OUT,
        NET,
        months="novembre 2025,décembre 2025,janvier 2026",
    ),
    "Spanish": down(
        "Mes,Nómina,Otros ingresos,Alquiler,Comida,Ocio,Ahorro",
        PAY,
        SIDE,
        RENT,
        FOOD,
        REST,
        NET,
        months="noviembre de 2025,dic-25,ene. 2026",
    ),
    "aligned by spaces": lines(
        "Month      Income   Expenses / Nov 2025   3,000    2,200 / Dec 2025   3,200    2,800 / "
        "Jan 2026   3,000    2,300"
    ),
    "long": lines(
        "Month,Category,Amount / 2025-11,Salary,3000 / 2025-11,Rent,1200 / 2025-11,Food,1000 / "
        "2025-12,Salary,3200 / "
        "2025-12,Rent,1200 / 2025-12,Food,1600 / 2026-01,Salary,3000 / 2026-01,Rent,1200 / 2026-01,Food,1100"
    ),
    "long, with a type and totals": lines(
        "Month,Type,Item,Amount / Nov 2025,Income,Job,3000 / ,Expense,Flat,1200 / ,Expense,Aldi,1000 / "
        ",Expense,Total,2200 / Dec 2025,Income,Job,3200 / ,Expense,Flat,2800 / "
        "Jan 2026,Income,Job,3000 / ,Expense,Flat,2300"
    ),
    "a row a person": lines(
        "Month,Who,Income,Expenses / Nov 2025,A,2000,2000 / Nov 2025,B,1000,200 / "
        "Dec 2025,A,3200,2800 / Jan 2026,A,3000,2300"
    ),
    "across": lines(f"Category,MONTHS / Income,{IN} / Expenses,{OUT}"),
    "across, only spare": lines(f"Month,MONTHS / Spare,{NET}"),
    "across, without labels for the totals": lines(
        f",MONTHS, / Salary,{IN},9200 / Rent,{RENT},3600 / Food,{FOOD},2200 / Misc,{REST},1500 / ,{OUT},7300"
    ),
    "across, in sections": lines(
        f"Budget,,, / ,MONTHS,Total,Average,% of income / Income / Anna,{PAY},7500,2500,82% / "
        f"Ben,{SIDE},1700,566.67,18% / "
        f"Total,{IN},9200,3066.67,100% /  / Expenses / Home / Flat,{RENT},3600,1200,39% / Repairs / "
        f"Subtotal,{RENT},3600,1200,39% /  / "
        f"Daily / Aldi,{FOOD},2200,733.33,24% / Zumba,{REST},1500,500,16% / "
        "Subtotal,1000,1600,1100,3700,1233.33,40% / "
        f"Total expenses,{OUT},7300,2433.33,79% /  / Net,{NET},1900,633.33,21% / Balance,900,1300,2000,,,"
    ),
    "across, sections without totals": lines(
        f",MONTHS / INCOME / Anna,{PAY} / Gifts,{SIDE} / EXPENSES / Flat,{RENT} / Gifts,{FOOD} / Zumba,{REST}"
    ),
    "across, a header a section": lines(
        f"Income,MONTHS / Anna,{PAY} / Ben,{SIDE} /  / Expenses,MONTHS / Flat,{RENT} / Aldi,{FOOD} / "
        f"Zumba,{REST}"
    ),
    "across, a summary on top": lines(
        f",MONTHS / Total income,{IN} / Total expenses,{OUT} / Net,{NET} /  / Income / Anna,{PAY} / "
        f"Ben,{SIDE} /  / Expenses / Flat,{RENT} / Aldi,{FOOD} / Zumba,{REST}"
    ),
    "across, parents above": lines(
        f",MONTHS / Income,{IN} / Expenses,{OUT} / Housing,{RENT} / Rent,{RENT} / "
        f"Living,1000,1600,1100 / Food,{FOOD} / Fun,{REST}"
    ),
    "across, two label columns": lines(
        f"Type,Category,MONTHS / Income,Anna,{PAY} / ,Ben,{SIDE} / Expense,Flat,{RENT} / "
        f",Aldi,{FOOD} / ,Zumba,{REST}"
    ),
    "across, years above": lines(f",2025,,2026 / ,Nov,Dec,Jan / Income,{IN} / Expenses,{OUT}"),
    "across, a last line by any name": lines(
        f",MONTHS / Income / Job,{IN} / Expenses / Flat,{OUT} / Bottom line,{NET} / Bank,900,1300,2000"
    ),
    "across, sides on the right": lines(f"Item,MONTHS,Type / Anna,{IN},Income / Flat,{OUT},Expense"),
    "across, a quarter": lines(
        ",Nov 2025,Dec 2025,Q4,Jan 2026,Q1,YTD / Income,3000,3200,6200,3000,3000,9200 / "
        "Costs,2200,2800,5000,2300,2300,7300"
    ),
    "across, codes and due days": lines(
        f"Code,Item,Due day,MONTHS / 4000,Salary,1,{IN} / 6100,Rent,3,{RENT} / 6200,Food,,1000,1600,1100"
    ),
    "across, past and forecast": lines(f",Actual,Actual,Forecast / ,MONTHS / Income,{IN} / Expenses,{OUT}"),
    "across, as YNAB reports": lines(
        f"Category,MONTHS,Average,Total / All Income Sources,,,,, / Acme,{IN},3066.67,9200 / "
        f"Total Income,{IN},3066.67,9200 / "
        f"Bills,{minus(RENT)},-1200,-3600 / Rent,{minus(RENT)},-1200,-3600 / "
        "Everyday,-1000,-1600,-1100,-1233.33,-3700 / "
        f"Aldi,{minus(FOOD)},-733.33,-2200 / Zumba,{minus(REST)},-500,-1500 / "
        f"Total Expenses,{minus(OUT)},-2433.33,-7300 / Net Income,{NET},633.33,1900"
    ),
    "across, German": lines(
        f"Haushaltsbuch / ,Nov 25,Dez 25,Jan 26,Summe / Einnahmen / Lohn,{IN},9200 / Ausgaben / "
        f"Fixkosten,{RENT},3600 / Alltag,1000,1600,1100,3700 / Summe Ausgaben,{OUT},7300 / "
        f"Saldo,{NET},1900"
    ),
}


@pytest.mark.parametrize("content", LAYOUTS.values(), ids=list(LAYOUTS))
def test_the_same_months_from_every_layout(content):
    goal = opened(content, target=1000)
    assert (goal.spare, goal.first_month) == (SPARE, "2025-11")
    with pytest.raises(InputError, match="--target"):
        opened(content)


QUESTIONS = {
    "wages that are paid out": (
        down("Month,Salary,Rent,Ali's wages,Misc", IN, RENT, FOOD, REST),
        "wages",
        {"expenses": "D"},
    ),
    "a series that rises by chance": (
        down("Month,Income,Car,Zumba,Rent", IN, "200,200,200", "200,400,600", "1800,2200,1500"),
        "by chance",
        {"expenses": "Zumba"},
    ),
    "a limit": (down("Month,Income,Expenses,Spending limit", IN, OUT, PAY), "limit", {"ignore": "limit"}),
    "a part of a category": (
        down("Month,Income,Bills,of which rent", IN, OUT, RENT),
        "of which",
        {"ignore": "D"},
    ),
    "before and after tax": (
        down("Month,Pay before tax,Pay after tax,Costs", "4000,4300,4000", IN, OUT),
        "before tax",
        {"ignore": "B"},
    ),
    "another section": (
        lines(f",MONTHS / Income / Job,{IN} / Expenses / Flat,{OUT} /  / Accounts / Chase,41,42,51"),
        "Chase",
        {"ignore": "Accounts"},
    ),
    "an unknown column": (down("Month,Salary,Etsy,Expenses", PAY, SIDE, OUT), "'Etsy'", {"income": "Etsy"}),
    "an unknown last column": (
        down("Month,Income,Expenses,Steps", IN, OUT, "9000,8000,7000"),
        "'Steps'",
        {"ignore": "D"},
    ),
    "a count": (
        down("Month,Income,Rent,Food,Misc,Floors", IN, RENT, FOOD, REST, "2,2,3"),
        "Floors",
        {"ignore": "Floors"},
    ),
    "savings": (
        down("Month,Income,Expenses,Savings", IN, OUT, "100,100,100"),
        "spoken for",
        {"ignore": "Savings"},
    ),
    "savings inside a total": (
        down("Month,Income,Rent,Savings,Total expenses", IN, OUT, "100,100,100", "2300,2900,2400"),
        None,
        {"ignore": "Savings"},
    ),
    "part of the expenses": (
        down("Month,Income,Expenses,Rent", IN, OUT, RENT),
        "may not include",
        {"expenses": "Expenses"},
    ),
    "beside the expenses": (
        down("Month,Income,Expenses,Food", IN, "1600,1900,1600", FOOD),
        "may not include",
        {"expenses": "Food"},
    ),
    "a wrong total": (
        down("Month,Income,Rent,Food,Total expenses", IN, RENT, FOOD, OUT),
        "not the sum",
        {"expenses": "Total expenses"},
    ),
    "a wrong net": (
        down("Month,Income,Expenses,Spare", IN, OUT, "800,450,700"),
        "'Spare'",
        {"ignore": "Spare"},
    ),
    "a wrong total row": (PLAIN + "Total,9200,7400", "does not add up", {"ignore": "Total"}),
    "a row that is no month": (PLAIN + "Bonus,500,0", "Row 5", {"ignore": "row 5"}),
    "an amount above": (lines("Rent,1200 / ") + PLAIN, "Row 1", {"ignore": "row 1"}),
    "a month twice": (PLAIN + "Jan 2026,3000,2300", "Jan 2026 is given twice", {"ignore": "row 5"}),
    "gross beside net": (
        down("Month,Gross salary,Net salary,Expenses", "4000,4300,4000", IN, OUT),
        "Gross",
        {"ignore": "Gross salary"},
    ),
    "only a balance": (down("Month,Balance", NET), "Balance", {"spare": "Balance"}),
    "only income": (down("Month,Income", NET), "no expenses", {"spare": "Income"}),
    "planned and actual": (
        down(
            ",Income,,Expenses,, / Month,Budget,Actual,Budget,Actual,Difference",
            PAY,
            IN,
            RENT,
            OUT,
            "1000,1600,1100",
        ),
        "--ignore budget",
        {"ignore": "budget"},
    ),
    "planned beside plain": (
        down("Month,Income,Expenses,Planned expenses", IN, OUT, RENT),
        "planned",
        {"expenses": "Expenses"},
    ),
    "Soll and Ist": (
        down("Monat,Einnahmen,Ausgaben Soll,Ausgaben Ist", IN, RENT, OUT),
        "planned",
        {"ignore": "Soll"},
    ),
    "planned and actual across": (
        lines(
            ",Nov 2025,,Dec 2025,,Jan 2026, / ,Plan,Actual,Plan,Actual,Plan,Actual / "
            "Income,1,3000,1,3200,1,3000 / Costs,1,2200,1,2800,1,2300"
        ),
        "--ignore Plan",
        {"ignore": "Plan"},
    ),
    "planned and actual rows": (
        lines(
            "Month,Version,Spare / Nov 2025,Budget,1 / Nov 2025,Actual,800 / Dec 2025,Actual,400 / "
            "Jan 2026,Actual,700"
        ),
        "--ignore Budget",
        {"ignore": "Budget"},
    ),
    "a column that is no month": (
        lines(f",Budget,MONTHS / Income,3100,{IN} / Expenses,2000,{OUT}"),
        "Column B",
        {"ignore": "Budget"},
    ),
    "a yearly cost in no month": (
        lines(f",MONTHS,Total / Income,{IN},9200 / Rent,{OUT},7300 / Insurance,,,,600"),
        "Insurance",
        {"ignore": "Total"},
    ),
}


@pytest.mark.parametrize(("content", "asked", "reply"), QUESTIONS.values(), ids=list(QUESTIONS))
def test_a_question_and_the_option_that_settles_it(content, asked, reply):
    if asked:
        with pytest.raises(InputError, match=asked):
            opened(content, target=1000)
    assert opened(content, target=1000, **reply).spare == SPARE


REFUSED = {
    "almost a number": (down("Month,Income,Rent,Aldi", IN, RENT, "ca. 600,ca. 900,ca. 700"), "'ca. 600'"),
    "a word in a category": (down("Month,Income,Rent,Aldi", IN, RENT, "tbd,tbd,700"), "'tbd'"),
    "an error value": (down("Month,Income,Rent,Aldi", IN, RENT, "#REF!,#REF!,#REF!"), "#REF!"),
    "expenses not filled in": (down("Month,Income,Expenses", IN, "2200,,2300"), "Row 3, column 3 is empty"),
    "a comma in an amount": (lines("Month,Spare,Notes / Jan,1,200 / Feb,400,"), "in quotes"),
    "thousands": (down("Month,Income (in thousands),Expenses", "3,3,3", "2,2,2"), "thousands"),
    "weeks": (lines("Week,Income,Expenses / 1,700,500 / 2,700,400"), "not as months"),
    "quarters": (lines("Period,Spare / Q1,700 / Q2,700"), "not as months"),
    "years": (lines("Year,Spare / 2025,700 / 2026,700"), "not as months"),
    "no months": (lines("Name,Income,Expenses / Ann,3000,2000 / Bob,2500,1200"), "No months"),
    "a grid": (lines("1,2,3 / 4,5,6"), "No months"),
    "two tables": (down("Month,Income", IN) + down("Month,Expenses", OUT), "expenses|second table"),
    "two blocks": (
        lines(f",MONTHS / Spare,{NET} / ,Feb 2026,Mar 2026,Apr 2026 / Spare,1,2,3"),
        "second table",
    ),
    "side by side": (
        lines("Date,Income,,Date,Expenses / 2026-01-01,900,,2026-01-13,100 / 2026-02-01,900,,2026-01-20,50"),
        "second list",
    ),
    "signs that disagree": (down("Month,Income,Rent,Food", IN, minus(RENT), FOOD), "both signs"),
    "a stray year": (down("Month,Spare", NET, months="Nov 2025,Dec 2025,Jan 2029"), "missing"),
}


@pytest.mark.parametrize(
    "title", ["(in $000)", "£'000", "EUR 000s", "en milliers", "in Tsd. €", "in millions", "T€"]
)
def test_amounts_on_another_scale_are_refused(title):
    with pytest.raises(InputError, match="in thousands or millions"):
        opened(f"Budget {title}\nMonth,Income,Expenses\nJan,3.5,2.4\nFeb,3.5,2.7\n", target=1000)


@pytest.mark.parametrize(("content", "cause"), REFUSED.values(), ids=list(REFUSED))
def test_a_refusal_names_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        opened(content, target=1000)


@pytest.mark.parametrize(
    "months",
    [
        "11/2025,12/2025,1/2026",
        "11.2025,12.2025,01.2026",
        "11/25,12/25,01/26",
        "2025M11,2025M12,2026M01",
        "NOV 2025,DEC 2025,JAN 2026",
        "25-Nov,25-Dec,26-Jan",
        "Nov '25,Dec '25,Jan '26",
        "11/1/2025,12/1/2025,1/1/2026",
        "30/11/25,31/12/25,31/01/26",
        "1st November 2025,1st Decembre 2025,1st Janurary 2026",
        "2025年11月,2025年12月,2026年1月",
        "01.11.2025 - 30.11.2025,01.12.2025 - 31.12.2025,01.01.2026 - 31.01.2026",
        "Nov 2025,Dec 2025 (est.),Jan 2026*",
        "45962,45992,46023",
    ],
)
def test_months_in_any_spelling_and_direction(months):
    for content in down("Month,Spare", NET, months=months), f",{months}\nSpare,{NET}":
        goal = opened(content, target=1)
        assert (goal.spare, goal.first_month) == (SPARE, "2025-11")


@pytest.mark.parametrize(
    ("months", "spare"),
    [
        ("Nov,Dec,Jan", (800, 400, 700)),
        ("Mar,Feb,Jan", (700, 400, 800)),
        ("Dec,Jan,Nov", (700, 800, 400)),
        ("Nov,Jan,Feb", (800, 0, 400, 700)),
        ("1,2,4", (800, 400, 0, 700)),
        ("Month 3,Month 1,Month 2", (400, 700, 800)),
        ("first,second,third", (800, 400, 700)),
        ("Jan,Skiing,Mar", (800, 400, 700)),
    ],
)
def test_months_without_years_are_put_in_order_and_never_closed_up(months, spare):
    assert opened(down("Month,Spare", NET, months=months), target=1).spare == spare


def test_figures_that_happen_to_add_up_are_still_categories():
    assert opened(
        down("Month,Income,Rent,Food,Fun", IN, RENT, "600,600,600", "600,600,600"), target=1
    ).spare == (600, 800, 600)
    assert opened(down("Month,Income,Rent,Food", IN, RENT, "1800,2000,1800"), target=1).spare == (0, 0, 0)


def test_cents_round_down_only_once_a_month_is_added_up():
    assert opened(lines("Month,Salary,Tips,Rent,Food / Jan,100.7,0.6,0.1,0.2"), target=1).spare == (101,)


def test_an_option_that_names_nothing_lists_what_there_is():
    with pytest.raises(InputError, match=r"'Wage'.*Month, Income, Expenses"):
        opened(PLAIN, target=1, income="Wage")
