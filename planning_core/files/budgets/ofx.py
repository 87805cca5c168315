"""OFX and QFX statements, as a table of transactions."""

import re
from decimal import Decimal, InvalidOperation
from xml.etree.ElementTree import Element

from ...model.errors import InputError
from ..tables.table import Cell, Row, Table

HEADER: list[Cell] = ["Date", "Account", "Type", "Description", "Amount", "Currency"]
BODY = re.compile(r"<OFX[ >]", re.IGNORECASE)
EMPTY = re.compile(r"<(NAME|MEMO|CHECKNUM|REFNUM|FITID|PAYEEID|SIC|MESSAGE|BRANCHID)>\s*(?=<(?!/\1>))")


def is_ofx(text: str) -> bool:
    return bool(BODY.search(text[:2000]))


def read_ofx(text: str) -> Table:
    rows, seen, notes = [Row(0, HEADER)], set[tuple[object, ...]](), list[str]()
    account = currency = ""
    repeats = 0
    for element in _tree(text).iter():
        if element.tag in ("BANKACCTFROM", "CCACCTFROM", "INVACCTFROM"):
            account = f"{element.findtext('.//ACCTID', '')} {element.findtext('.//ACCTTYPE', 'card')}"
        elif element.tag == "CURDEF":
            currency = (element.text or "").upper()
        elif element.tag == "STMTTRN":
            cells = _transaction(element, len(rows) + repeats, account, currency)
            identity = (element.findtext("FITID") or len(rows), *cells)
            if identity in seen and str(identity[0]).strip("0"):
                repeats += 1
            else:
                seen.add(identity)
                rows.append(Row(len(rows), cells))
    if len(rows) + repeats - 1 != text.upper().count("<STMTTRN>"):
        raise InputError("The OFX file is damaged: not all of its transactions can be read.")
    if repeats:
        notes.append(f"{repeats:,} transaction(s) were listed twice under the same id, and counted once.")
    return Table(rows, None, notes=tuple(notes))


def _tree(text: str) -> Element:
    """Only the markup is parsed: banks break the schema too often for it to be enforced."""

    if "<STMTTRN>" not in text.upper():
        raise InputError("The OFX file has no bank or card transactions.")
    start = BODY.search(text)
    body = text[start.start() if start else 0 :].replace("<![CDATA[", "").replace("]]>", "")
    body = re.sub(
        r"<(/?[A-Za-z0-9.:]++)[^<>]*+>", lambda tag: "" if tag[0][-2] == "/" else f"<{tag[1].upper()}>", body
    )
    if (end := body.rfind("</OFX>")) < 0:
        raise InputError("The OFX file is cut short: it does not end in </OFX>. Download it again.")
    from ofxtools.Parser import TreeBuilder

    builder = TreeBuilder()
    try:
        builder.feed(EMPTY.sub("", re.sub(r"<(?!/?[A-Z0-9.]++>)", " ", body[: end + 6])))
        return builder.close()
    except (SyntaxError, IndexError, AssertionError) as error:
        raise InputError(f"The OFX file is damaged: {str(error)[:80]}") from None


def _transaction(element: Element, number: int, account: str, currency: str) -> list[Cell]:
    def field(tag: str) -> str:
        return element.findtext(f".//{tag}", "").strip()

    date = re.match(
        r"([0-9]{4})-?([0-9]{2})-?([0-9]{2})", field("DTPOSTED")
    )  # the bank's own day, in its own zone
    try:
        written = field("TRNAMT").replace(" ", "")
        group = "," if written.rfind(".") > written.rfind(",") else "."
        amount = Decimal(written.replace(group, "").replace(",", "."))
        amount *= Decimal(element.findtext("CURRENCY/CURRATE", "1").replace(",", "."))
    except (InvalidOperation, ArithmeticError):
        date = None
    if not date or not amount.is_finite():
        raise InputError(
            f"Transaction {number} of the OFX file has no readable date (DTPOSTED) or amount (TRNAMT)."
        )
    return [
        "-".join(date.groups()),
        account,
        field("TRNTYPE"),
        field("NAME") or field("MEMO"),
        amount,
        currency,
    ]
