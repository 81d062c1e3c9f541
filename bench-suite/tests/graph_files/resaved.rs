//! A file as people really save it gives what the clean one gives.

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::model::utf16;
use crate::{check_all, gzip, matches, options, outcome};

const ARCS: &str = "1>2:7 2>3:1500";
const CLEAN: [&str; 4] = [
    "source,target,weight\n1,2,7\n2,3,1500\n",
    "1 2 7\n2 3 1500\n",
    "c roads\np sp 3 2\na 1 2 7\na 2 3 1500\n",
    "%%MatrixMarket matrix coordinate integer general\n3 3 2\n1 2 7\n2 3 1500\n",
];

#[test]
fn every_format_in_every_encoding_and_line_end() {
    for clean in CLEAN {
        let texts = [
            clean.to_owned(),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.replace('\n', "\r\r\n"),
            clean.replacen('\n', "\r\n", 1),
            clean.trim_end().to_owned(),
            clean.replace('\n', " \t\n"),
            clean.replace('\n', "\n\n   \n"),
            clean.replace('\n', "\n\u{a0}\n"),
            clean.replace('\n', "\n# a, \"b\n% Zürich\n// c\n"),
            clean.replace(' ', "\t"),
            format!("\n```text\n{clean}```\n"),
            format!("{clean}\u{1a}"),
        ];
        for text in texts {
            let marked = format!("\u{feff}{text}");
            let (front, back) = text.as_bytes().split_at(text.len() / 2);
            let files = [
                text.clone().into_bytes(),
                marked.clone().into_bytes(),
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
                gzip(&text),
                gzip(utf16(&marked, u16::to_le_bytes)),
                [gzip(front), gzip(back)].concat(),
            ];
            check_all(files.map(|file| (file, "", ARCS)));
        }
    }
}

#[test]
fn tables_from_spreadsheets() {
    let titled = "1>2:7 2>3:1500 [f, line 1: skipped as a title*]";
    check_all([
        (
            "\"source\",\"target\",\"weight\"\n\"1\",\"2\",\"7\"\n\"2\",\"3\",\"1500\"\n",
            "",
            ARCS,
        ),
        ("SOURCE , TARGET , WEIGHT \n1, 2, 7\n2, 3, 1500\n", "", ARCS),
        (
            "source;target;weight;\n1;2;7,0;\n;;;\n2;3;1500;\n;;;\n",
            "",
            ARCS,
        ),
        ("sep=;\nsource;target;weight\n1;2;7\n2;3;1500\n", "", ARCS),
        (
            "source,target,weight\n1,2,7\n\u{feff}source,target,weight\n2,3,1500\n",
            "",
            ARCS,
        ),
        (
            "Roads\n\nsource,target,weight\n1,2,7\n2,3,1500\n",
            "",
            titled,
        ),
        (
            "Roads,,\n,,\nsource,target,weight\n1,2,7\n2,3,1500\n",
            "",
            titled,
        ),
        (
            "Roads, 2024\nsource;target;weight\n1;2;7\n2;3;1500\n",
            "",
            titled,
        ),
        (
            "Roads, by length, 2024\nsource,target,weight\n1,2,7\n2,3,1500\n",
            "",
            titled,
        ),
        (
            "Road network 2024\nsource target weight\n1 2 7\n2 3 1500\n",
            "",
            titled,
        ),
        (
            "Rows,2,\nBy,me,\nsource,target,weight\n1,2,7\n2,3,1500\n",
            "",
            titled,
        ),
        (
            "Ends,,Cost\nsource,target,weight\n1,2,7\n2,3,1500\n",
            "",
            titled,
        ),
        ("Roads of the north\n1 2 7\n2 3 1500\n", "", titled),
        ("Roads\n1,2,7\n2,3,1500\n", "", titled),
        (
            "Graph of 3 towns\na b 7\nb c 8\n",
            "",
            "a>b:7 b>c:8 [*line 1: skipped as a title]",
        ),
        ("Roads\nx,y,weight\n1,2,7\n2,3,1500\n", "", titled),
        ("My friends\nsource,target\na,b\n", "", "a>b:1 [*title]"),
    ]);
}

#[test]
fn code_pages() {
    let cases = [
        (WINDOWS_1252, "Zürich", "Genève"),
        (WINDOWS_1252, "São Paulo", "Málaga"),
        (WINDOWS_1252, "Århus", "Tromsø"),
        (WINDOWS_1252, "Café", "B"),
        (WINDOWS_1252, "Crète", "€"),
        (WINDOWS_1252, "Ñuñoa", "Ærø"),
        (WINDOWS_1250, "Łódź", "Białystok"),
        (WINDOWS_1251, "Москва", "Новосибирск"),
        (GBK, "北京市", "上海市"),
        (SHIFT_JIS, "東京タワー", "ポートアイランド"),
    ];
    let mut wrong = Vec::new();
    for (encoding, tail, head) in cases {
        let text = format!("from,to,weight\n{tail},{head},7\n");
        let file = encoding.encode(&text).0;
        let (arc, name) = (format!("{tail}>{head}:7"), encoding.name());
        let guessed = outcome(&file, &options(""));
        if !matches(&guessed, &format!("{arc} [f, line 2: *read as {name};*]")) {
            wrong.push(guessed);
        }
        assert_eq!(outcome(&file, &options(&format!("--encoding {name}"))), arc);
    }
    assert_eq!(wrong, [""; 0]);
    check_all::<&[u8]>([
        (&b"# Z\xfcrich\n1 2 7\n"[..], "", "1>2:7"),
        (b"\xef\xbb\xbf\xc3\xa9,b,7\n", "--encoding gbk", "é>b:7"),
        (
            b"a,Z\xfcrich,1\nZ\xc3\xbcrich,K\xf6ln,2\n",
            "",
            "a>Zürich:1 Zürich>Köln:2 [*]",
        ),
    ]);
}

#[test]
#[ignore = "slow"]
fn line_ends_are_counted_right_across_reads() {
    // Each padding puts another byte of a line at the end of the buffer.
    for padding in 0..7 {
        let file = format!(
            "#{}\r\n{}1 2 x\r\n",
            " ".repeat(padding),
            "1 2 3\r\n".repeat(40_000)
        );
        check_all([(file, "", "f, line 40002: the weight \"x\" is not a number")]);
    }
}
