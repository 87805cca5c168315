"""One quarter's transactions, laid out after the exports of banks and budgeting tools."""

import datetime

import pytest

from planning_core import InputError, to_json
from planning_core.files import pack, unpack
from tests.files.test_grids import workbook
from tests.support import opened

SPARE = (800, 400, 700)
MONEY = [
    ("2025-11-01", "ACME LTD", 3000),
    ("2025-11-03", "J SMITH", -1200),
    ("2025-11-14", "TESCO 2231", -640.5),
    ("2025-11-30", "TOTAL", -359.5),
    ("2025-12-01", "ACME LTD", 3200),
    ("2025-12-03", "J SMITH", -1200),
    ("2025-12-19", "NEW BALANCE", -1650),
    ("2025-12-29", "NEW BALANCE", 50),
    ("2026-01-01", "ACME LTD", 3000),
    ("2026-01-03", "J SMITH", -1200),
    ("2026-01-31", "TESCO 2231", -1100),
]


def continental(amount):
    return f"{amount:,.2f}".translate(str.maketrans(",.", ".,"))


def statement(head, line, foot="", newest_first=False):
    """In `line`, a is the amount, u it without a sign, i and o money in and out, and b the balance.

    Capitals give them in the continental style.
    """
    lines, balance = [], 500
    for n, (day, text, amount) in enumerate(MONEY):
        balance += amount
        figures = {"a": amount, "r": -amount, "u": abs(amount), "b": balance}
        figures |= {"i": max(amount, 0), "o": max(-amount, 0), "m": min(amount, 0)}
        fields = {name: f"{x:.2f}" if x else "" for name, x in figures.items()}
        fields |= {name.upper(): continental(x) if x else "" for name, x in figures.items()}
        date = datetime.date.fromisoformat(day)
        shown = line.format(d=date, v=date + datetime.timedelta(2), t=text, n=4100 + 7 * n, **fields)
        for part in shown.split("<")[1:]:  # <in|out>
            choice = part.partition(">")[0]
            shown = shown.replace(f"<{choice}>", choice.split("|")[amount < 0])
        lines.append(shown)
    return "\n".join([head, *(lines[::-1] if newest_first else lines), foot]).lstrip("\n")


LAYOUTS = {
    "Chase": statement(
        "Details,Posting Date,Description,Amount,Type,Balance,Check or Slip #",
        '<CREDIT|DEBIT>,{d:%m/%d/%Y},"{t}",{a},<ACH_CREDIT|DEBIT_CARD>,{b},<|{n}>,',
        newest_first=True,
    ),
    "Chase card": statement(
        "Transaction Date,Post Date,Description,Category,Type,Amount,Memo",
        "{d:%m/%d/%Y},{v:%m/%d/%Y},{t},,<Payment|Sale>,{a},",
    ),
    "Bank of America": statement(
        'Description,,Summary Amt.\nBeginning balance as of 11/01/2025,,"500.00"\nTotal credits,,"9,250.00"\n'
        'Total debits,,"-7,350.00"\nEnding balance as of 01/31/2026,,"2,400.00"\n\n'
        'Date,Description,Amount,Running Bal.\n11/01/2025,Beginning balance as of 11/01/2025,,"500.00"',
        '{d:%m/%d/%Y},"{t}","{a}","{b}"',
    ),
    "Wells Fargo": statement("", '"{d:%m/%d/%Y}","{a}","*","<|{n}>","{t}"', newest_first=True),
    "Capital One": statement(
        "Transaction Date,Posted Date,Card No.,Description,Category,Debit,Credit",
        "{d},{v},1234,{t},Other,{o},{i}",
    ),
    "Capital One 360": statement(
        "Account Number,Transaction Description,Transaction Date,Transaction Type,Transaction Amount,Balance",
        "1234,{t},{d:%m/%d/%y},<Credit|Debit>,{u},{b}",
        newest_first=True,
    ),
    "Citi": statement("Status,Date,Description,Debit,Credit", "Cleared,{d:%m/%d/%Y},{t},{o},<{r}|>"),
    "Schwab": statement(
        '"Date","Status","Type","CheckNumber","Description","Withdrawal","Deposit","RunningBalance"',
        '"{d:%m/%d/%Y}","Posted","ACH","<|{n}>","{t}","<|${o}>","<${i}|>","${b}"',
    ),
    "TD Canada": statement("", "{d:%m/%d/%Y},{t},{o},{i},{b}"),
    "RBC": statement(
        '"Account Type","Account Number","Transaction Date","Cheque Number","Description 1","Description 2",'
        '"CAD$","USD$"',
        'Chequing,01234-5678901,{d.month}/{d.day}/{d.year},,"{t}",,{a},,',
    ),
    "CommBank": statement("", '{d:%d/%m/%Y},"<+|>{a}","{t}","+{b}"', newest_first=True),
    "Barclays": statement(
        "Number,Date,Account,Amount,Subcategory,Memo",
        "<0|{n}>,{d:%d/%m/%Y},20-32-06 13152170,{a},PAYMENT,{t}",
    ),
    "Lloyds": statement(
        "Transaction Date,Transaction Type,Sort Code,Account Number,Transaction Description,Debit Amount,"
        "Credit Amount,Balance",
        "{d:%d/%m/%Y},<BGC|DEB>,'30-94-57,12345678,{t},{o},{i},{b}",
        newest_first=True,
    ),
    "NatWest": statement(
        "Date, Type, Description, Value, Balance, Account Name, Account Number",
        '{d:%d %b %Y},<BAC|POS>,"\'{t}",{a},{b},"\'Select","\'600001-12345678",',
    ),
    "Nationwide": statement(
        '"Account Name:","Flex ****1234"\n"Account Balance:","£2400.00"\n"Available Balance: ","£2400.00"\n\n'
        '"Date","Transaction type","Description","Paid out","Paid in","Balance"',
        '"{d:%d %b %Y}","Visa purchase","{t}","<|£{o}>","<£{i}|>","£{b}"',
    ).encode("cp1252"),
    "Monzo": statement(
        "Transaction ID,Date,Time,Type,Name,Emoji,Category,Amount,Currency,Local amount,Local currency,"
        "Notes and #tags,Address,Receipt,Description,Category split,Money Out,Money In",
        "tx_{n},{d:%d/%m/%Y},09:15:02,Card payment,{t},,General,{a},GBP,{a},<GBP|EUR>,,,,{t},,{m},{i}",
    ),
    "Starling": statement(
        "Date,Counter Party,Reference,Type,Amount (GBP),Balance (GBP),Spending Category,Notes",
        "{d:%d/%m/%Y},{t},{n},FASTER PAYMENT,{a},{b},<INCOME|GENERAL>,",
    ),
    "Revolut": statement(
        "Type,Product,Started Date,Completed Date,Description,Amount,Fee,Currency,State,Balance",
        "<TOPUP|CARD_PAYMENT>,Current,{d} 10:02:11,{d} 18:00:00,{t},{a},0.00,EUR,COMPLETED,{b}",
        "CARD_PAYMENT,Current,2026-01-31 11:00:00,,Hotel,-250.00,0.00,EUR,REVERTED,",
    ),
    "Wise": statement(
        "TransferWise ID,Date,Amount,Currency,Description,Payment Reference,Running Balance,Exchange From,"
        "Exchange To,Exchange Rate,Total fees",
        "CARD-{n},{d:%d-%m-%Y},{a},EUR,{t},,{b},<|EUR>,<|USD>,<|1.0832>,<0.00|0.45>",
        newest_first=True,
    ),
    "PayPal": statement(
        "Date,Time,TimeZone,Name,Type,Status,Currency,Gross,Fee,Net,Transaction ID,Balance",
        "{d:%d/%m/%Y},10:00:00,GMT,{t},General Payment,Completed,GBP,{a},0.00,{a},8X{n}AB,{b}",
    ),
    "HDFC": statement(
        "Date,Narration,Chq./Ref.No.,Value Dt,Withdrawal Amt.,Deposit Amt.,Closing Balance",
        "{d:%d/%m/%y},{t},0000{n},{v:%d/%m/%y},{o},{i},{b}",
    ),
    "marked credits": statement("Date,Details,Amount", "{d:%d-%b-%Y},{t},{u}< CR|>"),
    "marked both ways": statement("Date,Details,Amount,Balance", "{d:%d-%b-%y},{t},{u} <Cr|Dr>,{b} Cr"),
    "in capitals": statement("DATE,DETAILS,AMOUNT", "{d},{t},{u} <CR|DR>"),
    "a remark below": statement("Date,Text,Amount", "{d},{t},{a}", "Printed in May"),
    "brackets": statement("Date,Payee,Amount", '"{d:%b %d, %Y}",{t},<${u}|(${u})>'),
    "Sparkasse": statement(
        '"Auftragskonto";"Buchungstag";"Valutadatum";"Buchungstext";"Verwendungszweck";"Glaeubiger ID";'
        '"Mandatsreferenz";"Lastschrift Ursprungsbetrag";"Beguenstigter/Zahlungspflichtiger";'
        '"Kontonummer/IBAN";"BIC (SWIFT-Code)";"Betrag";"Waehrung";"Info"',
        '"DE02100500000054540402";"{d:%d.%m.%y}";"{v:%d.%m.%y}";"<GUTSCHRIFT|LASTSCHRIFT>";"Nr. {n},'
        ' danke";"";'
        '"<|{n}>";"";"{t}";"0012345678";"10050000";"{A}";"EUR";"Umsatz gebucht"',
        newest_first=True,
    ),
    "DKB": statement(
        '"Girokonto";"DE02120300000000202051"\n""\n"Kontostand vom 31.01.2026:";"2.400,00 €"\n""\n'
        '"Buchungsdatum";"Wertstellung";"Status";"Zahlungspflichtige*r";"Zahlungsempfänger*in";'
        '"Verwendungszweck";"Umsatztyp";"IBAN";"Betrag (€)";"Gläubiger-ID"',
        '"{d:%d.%m.%y}";"{v:%d.%m.%y}";"Gebucht";"Ich";"{t}";"{n}";"<Eingang|Ausgang>";"DE02";"{A}";""',
    ),
    "ING": statement(
        "Umsatzanzeige;Datei erstellt am: 01.02.2026 10:00\n\nIBAN;DE02 5001\n"
        "Zeitraum;01.11.2025 - 31.01.2026\n"
        "Saldo;2.400,00;EUR\n\nSortierung;Datum absteigend\n\nIn der CSV-Datei finden Sie alle Umsätze.\n\n"
        "Buchung;Valuta;Auftraggeber/Empfänger;Buchungstext;Verwendungszweck;Saldo;Währung;Betrag;Währung",
        "{d:%d.%m.%Y};{v:%d.%m.%Y};{t};<Gehalt/Rente|Lastschrift>;x;{B};EUR;{A};EUR",
        newest_first=True,
    ).encode("cp1252"),
    "Deutsche Bank": statement(
        "Umsätze Konto;;;Kundennummer: 123 4567890\n01.11.2025 - 31.01.2026\n"
        "Letzter Kontostand;;;;500,00;EUR\n"
        "Vorgemerkte Umsätze sind nicht Bestandteil dieser Übersicht.\n"
        "Buchungstag;Wert;Umsatzart;Begünstigter / "
        "Auftraggeber;Betrag;Anzahl der Aufträge;Soll;Haben;Währung",
        "{d:%d.%m.%Y};{v:%d.%m.%Y};SEPA;{t};;;{M};{I};EUR",
        "Kontostand;31.01.2026;;;2.400,00;EUR",
    ),
    "comdirect": statement(
        ';\n"Umsätze Girokonto";"Zeitraum: 92 Tage";\n"Neuer Kontostand";"2.400,00 EUR";\n\n'
        '"Buchungstag";"Wertstellung (Valuta)";"Vorgang";"Buchungstext";"Umsatz in EUR";',
        '"{d:%d.%m.%Y}";"{v:%d.%m.%Y}";"Übertrag / Überweisung";"{t}";"{A}";',
        '\n"Alter Kontostand";"500,00 EUR";',
    ),
    "Volksbank": statement(
        "Buchungstag;Valuta;Empfänger;Konto-Nr.;BLZ;Vorgang/Verwendungszweck;Währung;Umsatz; ",
        '{d:%d.%m.%Y};{v:%d.%m.%Y};{t};12345;70090100;"Zahlung\nDanke {n}";EUR;{U};<H|S>',
        "\n01.11.2025;;;;;Anfangssaldo;EUR;500,00;H\n31.01.2026;;;;;Endsaldo;EUR;2.400,00;H",
    ),
    "N26": statement(
        '"Booking Date","Value Date","Partner Name","Partner Iban",Type,"Payment Reference","Account Name",'
        '"Amount (EUR)","Original Amount","Original Currency","Exchange Rate"',
        '{d},{v},"{t}",,Presentment,,"Main Account",{a},<|12.5>,<|USD>,<|0.92>',
    ),
    "minus behind": statement("Datum;Text;Betrag", "{d:%d.%m.%Y};{t};{U}<|->"),
    "Swiss": statement(
        "Datum;Buchungstext;Belastung CHF;Gutschrift CHF;Valuta;Saldo CHF",
        "{d:%d.%m.%Y};{t};{o};{i};{v:%d.%m.%Y};{b}",
    ).replace("3000", "3'000"),
    "ING Netherlands": statement(
        '"Datum";"Naam / Omschrijving";"Rekening";"Code";"Af Bij";"Bedrag (EUR)";"Saldo na mutatie"',
        '"{d:%Y%m%d}";"{t}";"NL01INGB";"BA";"<Bij|Af>";"{U}";"{B}"',
    ),
    "Crédit Agricole": statement(
        "Téléchargement du 01/02/2026;\n\nCompte de Dépôt n° 12345678901;\nSolde au 31/01/2026 2 400,00 €\n\n"
        "Liste des opérations du compte entre le 01/11/2025 et le 31/01/2026;\n\n"
        "Date;Libellé;Débit euros;Crédit euros;",
        '{d:%d/%m/%Y};"PAIEMENT PAR CARTE\n{t} {d:%d/%m}\n\n";{O};{I};',
    ).replace("3.", "3\u00a0"),
    "Société Générale": statement(
        '="0123456789";01/11/2025;31/01/2026;11;31/01/2026;2400,00 EUR\n\n'
        "Date de l'opération;Libellé;Détail de l'écriture;Montant de l'opération;Devise",
        "{d:%d/%m/%Y};{t};CARTE X1234 {t};{A};EUR",
    ),
    "BNP": statement(
        '"Compte de chèques";"Compte de chèques";****1234;31/01/2026;;2 400,00',
        "{d:%d/%m/%Y};PAIEMENT;CB;{t};{A}",
    ),
    "Banque Postale": statement(
        "Numéro Compte   ;1234567A020\nType         ;CCP\nDate            ;31/01/2026\n"
        "Solde (EUROS)   ;2400,00\n\n"
        "Date;Libellé;Montant(EUROS)",
        '{d:%d/%m/%Y};"{t}";{A}',
    ),
    "Boursorama": statement(
        "dateOp;dateVal;label;category;categoryParent;amount;comment;accountNum;accountLabel;accountbalance",
        '{d};{v};"{t}";"Non catégorisé";"Non catégorisé";{A};;00040123456;"BOURSO";{b}',
    ),
    "Crédit Mutuel": statement(
        "Date;Date de valeur;Débit;Crédit;Libellé;Solde", "{d:%d/%m/%Y};{v:%d/%m/%Y};{M};{I};{t};{B}"
    ),
    "BBVA": statement(
        ";Últimos movimientos\n;Fecha de generación del informe: 01/02/2026\n"
        ";F.Valor;Fecha;Concepto;Movimiento;Importe;Divisa;Disponible;Divisa;Observaciones",
        ";{v:%d/%m/%Y};{d:%d/%m/%Y};{t};Pago con tarjeta;{A};EUR;{B};EUR;{n}",
        newest_first=True,
    ),
    "Santander": statement(
        "Cuenta;ES12 0049\nTitular;Saldo\nANA;2.400,00 EUR\n\n"
        "FECHA OPERACIÓN;FECHA VALOR;CONCEPTO;IMPORTE EUR;SALDO",
        "{d:%d/%m/%Y};{v:%d/%m/%Y};{t};{A};{B}",
    ),
    "CaixaBank": statement(
        "Número de cuenta;Oficina;Divisa;F. Operación;F. Valor;Ingreso (+);Gasto (-);Saldo (+);"
        "Concepto común",
        "2100 1234 56;9736;EUR;{d:%d/%m/%Y};{v:%d/%m/%Y};{I};{O};{B};<02|12>",
    ),
    "Mexico": statement("Fecha,Descripción,Cargo,Abono,Saldo", "{d:%d/%b/%Y},{t},{o},{i},{b}")
    .replace("Dec", "dic")
    .replace("Jan", "ene"),
    "YNAB": statement(
        '"Account","Flag","Date","Payee","Category Group/Category","Memo","Outflow","Inflow","Cleared"\n'
        '"Checking","","11/01/2025","Starting Balance","Inflow: Ready to Assign","",$0.00,$500.00,"Cleared"',
        '"Checking","","{d:%m/%d/%Y}","{t}","","",$<0.00|{o}>,$<{i}|0.00>,"Cleared"',
        '"Checking","","11/30/2025","Transfer : Savings","","",$300.00,$0.00,"Cleared"\n'
        '"Savings","","12/02/2025","Transfer : Checking","","",$0.00,$300.00,"Cleared"',
    ),
    "Mint": statement(
        "Date,Description,Original Description,Amount,Transaction Type,Category,Account Name,Labels,Notes",
        "{d.month}/{d:%d/%Y},{t},{t},{u},<credit|debit>,Shopping,Checking,,",
    ),
    "Actual": statement(
        "Account,Date,Payee,Notes,Category,Amount,Split_Amount,Cleared\n"
        "Bank,2025-11-01,Starting Balance,,,500,0,true",
        "Bank,{d},{t},,General,{a},0,true",
    ),
    "Tiller": statement(
        "Date,Description,Category,Amount,Account,Account #,Month,Week,Check Number",
        "{d:%m/%d/%Y},{t},,<|->${u},Checking,xxxx1234,{d:%m}/1/{d:%y},{d:%m/%d/%y},",
    ),
    "Money Manager": statement(
        "Period,Accounts,Category,Note,USD,Income/Expense,Amount,Currency",
        "{d:%m/%d/%Y} 12:00:00,Cash,Other,{t},{u},<Income|Expense>,{u},USD",
        "01/15/2026 12:00:00,Cash,Bank,,99.00,Transfer,99.00,USD",
    ),
    "data frame": statement(",date,text,amount", "{n},{d}T00:00:00Z,{t},{a}"),
    "only the balance has signs": statement("Date,Text,Amount,Balance", "{d},{t},{u},{b}").replace(
        "ACME", "Salary"
    ),
    "totals below": statement(
        "Date,Text,Out,In", "{d},{t},{o},{i}", ",,7350.00,9250.00\n,Net change,,1900.00\nEnd of statement"
    ),
    "opening balance": statement(
        "Date,Text,Amount\n2025-10-31,Opening balance,500.00",
        "{d},{t},{a}",
        "2026-01-31,Closing Balance,2400.00",
    ),
    "a dated grand total": statement(
        "Date,Text,Debit,Credit", "{d},{t},{o},{i}", "2026-01-31,Total,7350,9250"
    ),
    "an account's opening balance": statement(
        "Date,Text,Amount\n2025-11-01,Opening balance checking,500", "{d},{t},{a}"
    ),
    "dated subtotal": statement("Date,Text,Amount", "{d},{t},{a}", "2026-01-31,Total January,700.00"),
    "dates where they change": statement("Date,Text,Amount", "{d},{t},{a}").replace("2025-12-03", ""),
    "no years": statement("Date\tText\tAmount", "{d:%d %b}\t{t}\t{a}"),
    "Markdown": statement("| Date | Text | Amount |\n|---|:--|--:|", "| {d} | {t} | {a} |"),
    "workbook": workbook(
        [["Date", "Text", "Amount"], *([datetime.date.fromisoformat(day), text, x] for day, text, x in MONEY)]
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_same_months_from_every_export(name):
    goal = opened(LAYOUTS[name], target=1000)
    assert goal.spare == SPARE
    assert goal.first_month == "2025-11" or name == "no years"


PLAIN = statement("Date,Text,Amount", "{d},{t},{a}")
QUESTIONS = {
    "no signs": (
        statement("Date,Text,Amount", "{d},{t},{u}").replace("NEW BALANCE,50", "ACME LTD,50"),
        "--income",
        {"income": "ACME LTD"},
    ),
    "a card's signs": (statement("Date,Text,Amount", "{d},{t},{r}"), "either way", {"expenses": "Amount"}),
    "two bare columns": (statement("", "{d},{t},{o},{i}"), "column [CD]", {"expenses": "C", "income": "D"}),
    "a second amount": (statement("Date,Text,Amount,Tip", "{d},{t},{a},1.50"), "'Tip'", {"ignore": "Tip"}),
    "a balance that does not run": (
        statement("Date,Text,Amount,Balance", "{d},{t},{a},{n}.10"),
        "does not run",
        {"ignore": "Balance"},
    ),
    "currencies": (
        statement("Date,Text,Amount,Currency", "{d},{t},{a},EUR", "2026-01-05,Taxi,-9000,JPY"),
        "several currencies",
        {"ignore": "JPY"},
    ),
    "an amount without a date": (PLAIN + "pending,Shop,-20\n", "Row 13", {"ignore": "row 13"}),
    "an impossible date": (PLAIN + "2026-02-30,Shop,-20\n", "Row 13", {"ignore": "row 13"}),
}


@pytest.mark.parametrize(("content", "asked", "reply"), QUESTIONS.values(), ids=list(QUESTIONS))
def test_a_question_and_the_option_that_settles_it(content, asked, reply):
    with pytest.raises(InputError, match=asked):
        opened(content, target=1000)
    assert opened(content, target=1000, **reply).spare == SPARE


def test_the_order_of_dates_is_decided_by_the_whole_column_or_asked():
    def read(*dates, **options):
        lines = [f"{date},x,{amount}" for date, amount in zip(dates, (900, -100, -200, -50), strict=False)]
        goal = opened("\n".join(["Date,Text,Amount", *lines]), target=1, **options)
        return goal.first_month, goal.spare

    assert read("01/02/2026", "02/02/2026", "13/02/2026") == ("2026-02", (600,))
    assert read("11/01/2025", "11/03/2025", "12/01/2025", "12/03/2025") == ("2025-11", (550, 0))
    with pytest.raises(InputError, match="--dates day-first"):
        read("03/01/2026", "03/02/2026", "03/03/2026")
    assert read("03/01/2026", "03/02/2026", "03/03/2026", dates="month-first") == ("2026-03", (600,))
    with pytest.raises(InputError, match="cannot be read"):
        read("13/02/2026", "02/14/2026")


def test_fees_count_where_the_balance_shows_that_they_come_on_top():
    text = (
        "Date,Text,Amount,Fee,Balance\n2026-01-01,a,900,0,900\n2026-01-09,b,-100,5,795\n"
        "2026-01-30,c,-50,5,740"
    )
    assert opened(text, target=1).spare == (740,)


def test_partial_months_are_named():
    notes = " ".join(
        opened(
            PLAIN.replace("11-01", "11-20").replace("11-03", "11-21").replace("01-31", "01-09"), target=1
        ).notes
    )
    assert "Nov 2025 looks partial" in notes and "Jan 2026 looks partial" in notes
    assert "partial" not in " ".join(opened(PLAIN, target=1).notes)


def test_only_the_monthly_figures_are_kept():
    goal = opened(LAYOUTS["Chase"], target=1000)
    assert "SMITH" not in repr(goal) + to_json(goal) + repr(unpack(pack(goal)))


@pytest.mark.parametrize(
    ("name", "currency"), [("DKB", "€"), ("Monzo", "£"), ("Swiss", "CHF"), ("Chase", "$")]
)
def test_the_currency_that_a_file_names(name, currency):
    assert opened(LAYOUTS[name], target=1).currency == currency


@pytest.mark.parametrize(
    "name",
    [
        "Schwab",
        "DKB",
        "brackets",
        "minus behind",
        "Swiss",
        "Crédit Mutuel",
        "CommBank",
        "Lloyds",
        "in capitals",
    ],
)
def test_a_long_statement_reads_as_a_short_one(name):
    lines = LAYOUTS[name].strip().split("\n")
    text = "\n".join(lines[: -len(MONEY)] + lines[-len(MONEY) :] * 100)
    assert opened(text, target=1).spare == tuple(100 * amount for amount in SPARE)


def ofx(closed=False, accounts=("1",), extra=""):
    def tag(name, value):
        return f"<{name}>{value}" + f"</{name}>" * closed

    lines = [
        f"<STMTTRN>{tag('DTPOSTED', day.replace('-', '') + '230000[-8:PST]')}{tag('TRNAMT', amount)}"
        f"{tag('FITID', n)}{tag('NAME', f'<![CDATA[{text}]]>')}{tag('MEMO', '')}</STMTTRN>"
        for n, (day, text, amount) in enumerate(MONEY, 1)
    ]
    statements = "".join(
        f"<STMTRS>{tag('CURDEF', 'EUR')}<BANKACCTFROM>{tag('ACCTID', account)}</BANKACCTFROM><BANKTRANLIST>"
        f"{''.join(lines)}{extra}</BANKTRANLIST><LEDGERBAL>{tag('BALAMT', 2400)}</LEDGERBAL></STMTRS>"
        for account in accounts
    )
    head = '<?xml version="1.0"?><?OFX OFXHEADER="200"?>' if closed else "OFXHEADER:100\nDATA:OFXSGML\n\n"
    return f"{head}<OFX>{tag('INTU.BID', 3000)}{statements}</OFX>"


@pytest.mark.parametrize(
    "content", [ofx(), ofx(closed=True), ofx().lower(), ofx(accounts="11"), ofx().replace(".5", ",5")]
)
def test_ofx(content):
    goal = opened(content, "a.qfx", target=1)
    assert (goal.spare, goal.first_month, goal.currency) == (SPARE, "2025-11", "€")


def test_ofx_accounts_add_up_and_damage_is_refused():
    assert opened(ofx(accounts="12"), target=1).spare == (1600, 800, 1400)
    for content, cause in (ofx()[:-200], "cut short"), (ofx().replace("-1650", "x"), "Transaction 7"):
        with pytest.raises(InputError, match=cause):
            opened(content, target=1)


@pytest.mark.parametrize("content", [*LAYOUTS.values(), ofx()], ids=[*LAYOUTS, "OFX"])
def test_a_statement_is_never_taken_for_a_grid(content):
    with pytest.raises(InputError, match="--target"):
        opened(content)
