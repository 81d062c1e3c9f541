//! What is wrong or ambiguous gets a message with the line and the cause.

use crate::{check_all, gzip};

#[test]
fn bad_weights() {
    check_all([
        (
            "a b 1\r\n\r\nb c -2\r\n",
            "",
            "f, line 3: the weight \"-2\" is negative*",
        ),
        ("a b 1\rb c -0.5\r", "", "f, line 2: *negative*"),
        ("a b 1\nb c -1e-999\n", "", "f, line 2: *negative*"),
        ("p sp 2 1\na 1 2 -1\n", "", "f, line 2: *negative*"),
        ("a b 1\nb c NaN\n", "", "f, line 2: *not a number"),
        ("a b 1\nb c -inf\n", "", "f, line 2: *negative*"),
        ("a b 1e999\n", "", "f, line 1: *not finite"),
        (
            "a b 18446744073709551616\n",
            "",
            "f, line 1: *above the largest integer*",
        ),
        ("a,b,1\nb,c,\nc,d,2\n", "", "f, line 2: *column 3 is empty"),
        (
            "from,to,weight\na,b,\n",
            "",
            "f, line 2: *column 3 is empty",
        ),
        (
            "from,to,kind\na,b,road\n",
            "",
            "f, line 2: *not a number; *--unweighted",
        ),
        (
            "from,to,weight\na,b,n/a\nb,c,2\n",
            "",
            "f, line 2: *\"n/a\" is not a number*",
        ),
        ("a,b,\"1,500\"\n", "", "f, line 1: *ambiguous*1500*1.500"),
        ("a;b;1,250\nb;c;1.500\n", "", "f, line 2: *ambiguous*"),
        (
            "a;b;1,5\nb;c;2.5\n",
            "",
            "f, line 2: *another decimal mark*line 1*",
        ),
        ("a;b;2.5\n", "--decimal comma", "f, line 1: *--decimal*"),
        (
            "p sp 2 2\na 1 2 1.500\na 2 1 2,5\n",
            "",
            "f, line 3: *line 2 ambiguous*",
        ),
        (
            "1 2 {'km': 4}\n",
            "--weight miles",
            "f, line 1: *no attribute \"miles\"",
        ),
    ]);
}

#[test]
fn a_bad_first_arc_is_no_title_or_header() {
    check_all([
        ("a,b,heavy\nb,c,2\n", "", "f, line 1: *"),
        ("a,b,NaN\nc,d,2\n", "", "f, line 1: *"),
        ("a,b,5 km\nc,d,2\n", "", "f, line 1: *"),
        ("a,b,\nc,d,2\n", "", "f, line 1: *"),
        ("1 2 x\n3 4 5\n", "", "f, line 1: *not a number*"),
        ("a b\nb c 2\nc d 3\n", "", "f, line 1: *"),
        (
            "1 2\n2 3 5\n3 4 5\n",
            "",
            "f, line 1: *arc without a weight*",
        ),
        (
            "New York Boston 5\nBoston Salem 2\nSalem Lynn 1\n",
            "",
            "f, line 1: *",
        ),
        ("x,y,km\na,b,?\nb,c,2\nc,d,3\n", "", "f, line 2: *"),
        ("1 2 5\nfrom to weight\n2 3 5\n", "", "f, line 2: *"),
        ("a 1 2\np sp 2 1\na 1 2 3\n", "", "f, line 1: *"),
    ]);
}

#[test]
fn rows_that_do_not_fit() {
    check_all([
        (
            "1 2 7\n2 3 8\n3 4",
            "",
            "f, line 3: 2 values, where line 1 has 3; the file may be truncated",
        ),
        ("1 2 7\n2 3", "", "f, line 2: *truncated"),
        (
            "1 2\n2 3\n3 4 5\n",
            "",
            "f, line 3: 3 values, where line 1 has 2*",
        ),
        (
            "from,to,weight\na,b,1,500\n",
            "",
            "f, line 2: 4 values, where line 1 has 3*quotes",
        ),
        ("a,b,7\nb,c,1,5\n", "", "f, line 2: 4 values*"),
        ("from,to\na,b,7\n", "", "f, line 2: 3 values*"),
        (
            "from,to,weight,note\na,b,7,x\nb,c,1",
            "",
            "f, line 3: *truncated",
        ),
        (
            "from,to,weight\na,b,7\nTotal,,7\n",
            "",
            "f, line 3: column 2 is empty*",
        ),
        (
            "from,to,weight\n,,km\na,b,7\n",
            "",
            "f, line 2: column 1 is empty*",
        ),
        (
            "from,to,weight\na,b,7\n\"b,c,8\nc,d,9\n",
            "",
            "f, line 3: a quote is not closed*",
        ),
        (
            "from,to,weight\n\"b,c,8\n\"c\",d,9\n",
            "",
            "f, line 2: *quote*",
        ),
        (
            "from,to,weight\n\"b,c,8\nc\",d,9\n",
            "",
            "f, line 2: *a quote is missing",
        ),
        (
            "a,#b,1\n#b,c,2\n",
            "",
            "f, line 2: *either a comment or an arc*",
        ),
        ("one\ntwo\n", "", "f, line 1: expected the two ends*"),
        ("% bip unweighted\n1 1\n", "", "f, line 1: *bipartite*"),
    ]);
}

#[test]
fn columns_that_cannot_be_chosen() {
    check_all([
        (
            "from,to,km\na,b,7\n",
            "--weight miles",
            "f, line 1: no column is called \"miles\"*\"km\"",
        ),
        ("a,b,7\n", "--weight miles", "f, line 1: *no header*"),
        ("a,b,7\n", "--weight 0", "f, line 1: *numbered 1 to 3"),
        ("a,b,7\n", "--weight 4", "f, line 1: *numbered 1 to 3"),
        (
            "from,to,km\n1,2,7\n",
            "--weight to",
            "f, line 1: column 2 cannot hold both*",
        ),
        (
            "from,to,weight,Weight\na,b,7,8\n",
            "",
            "f, line 1: columns 3 and 4*",
        ),
        (
            "id,from,to,lanes,min\n1,a,b,7,8\n",
            "",
            "f, line 1: *\"lanes\", \"min\"; pass --weight*",
        ),
        (
            "from,weight\na,7\n",
            "",
            "f, line 1: *a column for each end*",
        ),
        ("p sp 1 0\n", "--weight 3", "f: --weight*DIMACS*"),
    ]);
}

#[test]
fn headers_that_the_arcs_contradict() {
    check_all([
        (
            "p sp 3 2\na 1 2 7\n",
            "",
            "f, line 2: the file ends after 1 of the 2 arcs that line 1 declares*",
        ),
        (
            "p sp 3 1\na 1 2 7\na 2 3 7\n",
            "",
            "f, line 3: more arcs than the 1 that line 1 declares",
        ),
        (
            "p sp 3 2\na 1 2 7\na 2 3",
            "",
            "f, line 3: expected `a TAIL HEAD WEIGHT`*",
        ),
        (
            "p sp 3 1\na 1 4 7\n",
            "",
            "f, line 2: the vertex \"4\" is not a number from 1 to 3*",
        ),
        ("p sp 3 1\na 1 4294967297 7\n", "", "f, line 2: the vertex*"),
        (
            "p sp 3 2\na 0 1 7\na 1 3 7\n",
            "",
            "f, line 3: vertex 0 (line 2) and vertex 3 (line 3)*",
        ),
        (
            "p sp 3 1\np sp 3 1\n",
            "",
            "f, line 2: a second problem line*",
        ),
        ("a 1 2 7\np sp 3 1\n", "", "f, line 2: *before the arcs"),
        (
            "p sp 3\na 1 2 7\n",
            "",
            "f, line 1: expected*`p sp VERTICES ARCS`*",
        ),
        (
            "p sp -3 1\n",
            "",
            "f, line 1: \"-3\" is not a count of vertices",
        ),
        ("p sp 0 0\n", "", "f, line 1: *no vertices"),
        (
            "p max 3 1\n",
            "",
            "f, line 1: expected the shortest-path problem*",
        ),
        (
            "p sp 3 1\nx 1 2 7\n",
            "",
            "f, line 2: expected a line that begins*",
        ),
    ]);
    let file = |kind: &str, rest: &str| format!("%%MatrixMarket matrix {kind}\n{rest}");
    let real = "coordinate real general";
    check_all([
        (
            file(real, "2 2 2\n1 2 7\n"),
            "",
            "f, line 3: the file ends after 1 of the 2*",
        ),
        (
            format!("\"{}", file("coordinate real general\"", "2 2 1\n1 2 7\n")),
            "",
            "f, line 1: *general or symmetric*",
        ),
        (file(real, "2 3 1\n1 2 7\n"), "", "f, line 2: *square*"),
        (
            file(real, "2 2 1\n1 2\n"),
            "",
            "f, line 3: expected `ROW COLUMN VALUE`*",
        ),
        (
            file(real, "2 2 1\n1 3 7\n"),
            "",
            "f, line 3: the vertex \"3\"*",
        ),
        (file(real, ""), "", "f, line 1: *truncated"),
        (
            file("coordinate pattern general", "2 2 1\n1 2 7\n"),
            "",
            "f, line 3: expected `ROW COLUMN`*",
        ),
        (
            file("array real general", ""),
            "",
            "f, line 1: *not \"array\"",
        ),
        (
            file("coordinate complex general", ""),
            "",
            "f, line 1: *not \"complex\"",
        ),
        (
            file("coordinate real skew-symmetric", ""),
            "",
            "f, line 1: *not \"skew-symmetric\"",
        ),
    ]);
}

#[test]
fn files_that_are_no_graph() {
    check_all::<&[u8]>([
        (&b""[..], "", "f: the file is empty"),
        (b"\xef\xbb\xbf\r\n", "", "f: the file is empty"),
        (b"# nothing\n", "", "f: *only comments*"),
        (
            b"c\nc a file cut before its problem line\n",
            "",
            "f: *no arcs",
        ),
        (b"source,target,weight\n", "", "f, line 1: *no arcs*"),
        (b"PK\x03\x04\x14\0", "", "f: *zip archive*"),
        (b"\xff\xfe\0\x001\0\0\0", "", "f: *UTF-32*"),
        (
            b"<?xml version=\"1.0\"?>\n<graphml>\n",
            "",
            "f, line 1: the file is XML*",
        ),
        (
            b"{\n  \"nodes\": []\n}\n",
            "",
            "f, line 1: the file is JSON*",
        ),
        (b"digraph G {\na -> b\n}\n", "", "f, line 1: *DOT*"),
        (b"a -> b\nb -> c\n", "", "f, line 1: *--from and --to"),
        (b"1 2 7\n2 3 8\0\0\0", "", "f, line 2: a NUL byte*"),
        (
            b"\xc3\xa9,\xc3\xbc,1\n\xc3\xa9,Z\xfcrich,1\n",
            "",
            "f, line 2: *not valid*--encoding",
        ),
    ]);
}

#[test]
#[ignore = "slow"]
fn gzip_that_is_cut_or_damaged() {
    let whole = gzip(
        (0..2000)
            .map(|i| format!("{i} {} 7\n", i + 1))
            .collect::<String>(),
    );
    let cuts = (2..whole.len())
        .step_by(97)
        .chain(whole.len() - 9..whole.len());
    check_all(cuts.map(|length| (&whole[..length], "", "f*: the gzip data ends early*")));
    let mut damaged = whole.clone();
    damaged[whole.len() - 6] ^= 1;
    check_all([
        (damaged, "", "f, line 2001: the gzip data is damaged*"),
        (gzip(&whole), "", "f: *gzip inside gzip*"),
    ]);
}
