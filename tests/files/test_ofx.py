"""OFX as banks write it: odd markup, corrections, and downloads that overlap."""

import pytest

from planning_core import InputError
from planning_core.files.budgets.ofx import is_ofx, read_ofx


def entry(fitid, amount, day="0115", more=""):
    return f"<STMTTRN><DTPOSTED>2026{day}<TRNAMT>{amount}<FITID>{fitid}{more}</STMTTRN>"


def correction(fitid, of, action, amount=""):
    return entry(fitid, amount, more=f"<CORRECTFITID>{of}<CORRECTACTION>{action}")


def download(*entries, account="1"):
    return (
        f"<OFX><CURDEF>USD<BANKACCTFROM><ACCTID>{account}<ACCTTYPE>CHECKING</BANKACCTFROM>"
        f"<BANKTRANLIST>{''.join(entries)}</BANKTRANLIST></OFX>"
    )


def column(heading, *texts):
    header, *rows = read_ofx(*texts).rows
    return [row.cells[header.cells.index(heading)] for row in rows]


PLAIN = download(entry("a", 100), entry("b", -30))
MARKUP = {
    "a comment": PLAIN.replace("</BANKTRANLIST>", f"<!-- {entry('c', 7)}</OFX> --></BANKTRANLIST>"),
    "a comment in a value": PLAIN.replace("100", "<!-- 5 -->100"),
    "prefixes": PLAIN.replace("<", "<o:").replace("<o:/", "</o:").replace("<o:OFX", '<o:OFX xmlns:o="x"'),
    "a list that ends early": PLAIN.replace("</STMTTRN>", "</STMTTRN></BANKTRANLIST>"),
    "no end tags": PLAIN.replace("</STMTTRN>", ""),
    "empty elements": PLAIN.replace("<FITID>", "<MEMO/><NAME /><FITID>"),
    "pending": download(entry("a", 100), "<STMTTRNP><TRNAMT>-9</STMTTRNP>", entry("b", -30)),
    "investments": "<OFX><INVACCTFROM><ACCTID>1</INVACCTFROM><BUYSTOCK><FITID>x<TOTAL>-500</BUYSTOCK>"
    f"<INVBANKTRAN>{entry('a', 100)}</INVBANKTRAN><INVBANKTRAN>{entry('b', -30)}</INVBANKTRAN></OFX>",
    "currencies": download(
        entry("a", 50, more="<CURRENCY><CURRATE>2</CURRENCY>"),
        entry("b", -30, more="<ORIGCURRENCY><CURRATE>2</ORIGCURRENCY>"),
    ),
}


@pytest.mark.parametrize("text", MARKUP.values(), ids=MARKUP)
def test_markup_does_not_change_the_amounts(text):
    assert is_ofx(text) and column("Amount", text) == [100, -30]


@pytest.mark.parametrize(
    ("tags", "description"),
    [
        ("<NAME>Smith &amp; S&#246;hne<MEMO>To savings", "Smith & Söhne To savings"),
        ("<NAME>B&notes < 5", "B&notes < 5"),
        ("<NAME><![CDATA[<STMTTRN> &amp;]]></NAME>", "<STMTTRN> &amp;"),
        ("<NAME>Corner sh<MEMO>Corner shop", "Corner shop"),
    ],
)
def test_the_description_has_the_name_and_the_memo(tags, description):
    assert column("Description", download(entry("a", 1, more=tags))) == [description]


def test_a_transfer_s_other_account_is_not_the_statement_s():
    text = download(entry("a", 1, more="<BANKACCTTO><ACCTID>9</BANKACCTTO>"), entry("b", 2))
    assert column("Account", text) == ["1 CHECKING"] * 2


@pytest.mark.parametrize(
    ("corrections", "amounts"),
    [
        ([correction("c", "b", "REPLACE", -20)], [100, -20]),
        ([correction("b", "b", "REPLACE", -20)], [100, -20]),
        ([correction("c", "b", "DELETE")], [100]),
        ([correction("c", "b", "REPLACE", -20), correction("d", "c", "REPLACE", -10)], [100, -10]),
        ([correction("c", "b", "REPLACE", -20), correction("d", "b", "DELETE")], [100]),
        ([correction("c", "elsewhere", "DELETE", -5)], [100, -30]),
    ],
)
def test_corrections_apply_within_and_across_downloads(corrections, amounts):
    together, later = download(entry("a", 100), entry("b", -30), *corrections), download(*corrections)
    for texts in [together], [PLAIN, later], [later, PLAIN], [PLAIN, together], [together, PLAIN]:
        assert sorted(column("Amount", *texts)) == sorted(amounts)
    assert "corrections" in read_ofx(together).notes[0]


def test_a_correction_stays_in_its_account():
    assert column("Amount", PLAIN, download(correction("c", "b", "DELETE"), account="2")) == [100, -30]


@pytest.mark.parametrize(
    ("later", "amounts"),
    [
        (download(entry("b", -30), entry("c", 5)), [100, -30, 5]),
        (download(entry("b", -30, "0117", "<NAME>Posted")), [100, -30]),
        (download(entry("b", -33)), [100, -33]),
        (download(entry("b", -30, "0215")), [100, -30, -30]),  # each download is numbered afresh
        (download(entry("b", -30), account="2"), [100, -30, -30]),
        (download(), [100, -30]),
    ],
)
def test_downloads_that_overlap_count_once(later, amounts):
    assert column("Amount", PLAIN, later) == amounts


def test_payments_without_ids_of_their_own_all_count():
    twice = download(entry("0", -3), entry("0", -3))
    assert column("Amount", twice) == column("Amount", twice, twice) == [-3, -3]
    assert column("Amount", download(entry("x", -3), entry("x", -4))) == [-3, -4]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PLAIN[:-6], "cut short"),
        (PLAIN + PLAIN[:-30], "cut short"),
        (PLAIN.replace("<FITID>b", "<!--"), "cut short"),
        (PLAIN.replace("</STMTTRN><STMTTRN>", "</STMTTRN>"), "damaged at transaction 2"),
        (PLAIN.replace("</STMTTRN><STMTTRN>", ""), "damaged at transaction 1"),
        (download(), "no bank or card transactions"),
        (download(entry("a", "NaN")), "Transaction 1"),
        (download(entry("a", 1, "1340")), "Transaction 1"),
        (download(correction("c", "b", "UNDO", 1)), "UNDO"),
        (download(entry("b", 1), entry("b", 2), correction("c", "b", "DELETE")), "several have that id"),
    ],
)
def test_damage_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_ofx(text)
