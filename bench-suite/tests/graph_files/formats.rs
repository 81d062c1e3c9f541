//! What each format means.

use crate::{check_all, graph, options};

#[test]
fn dimacs() {
    check_all([
        (
            "c roads\np sp 3 3\na 1 2 7\nc more\na 2 3 0\na 1 2 4\n",
            "",
            "1>2:7 1>2:4 2>3:0",
        ),
        (
            "p sp 2 2\na 1 2 7\na 2 2 1\n",
            "--undirected",
            "1>2:7 2>2:1 2>1:7",
        ),
        ("p sp 2 1\na 1 2 -7\n", "--unweighted", "1>2:1"),
        ("p sp 2 0\n", "", ""),
        ("p sp 2 1\na 1 2 0.5 # half\n", "", "1>2:0.5"),
        (
            "p sp 2 1\na 0 1 7\n",
            "",
            "0>1:7 [f, line 2: *numbered from 0]",
        ),
        (
            "a 0 1000000000000000 7\na 5 0 1\n",
            "",
            "0>1000000000000000:7 5>0:1",
        ),
        (
            "A road map\n\np sp 2 1\na 1 2 7\n",
            "",
            "1>2:7 [f, line 1: skipped as a title]",
        ),
        (
            "A map of 2024\np sp 2 1\na 1 2 7\n",
            "",
            "1>2:7 [f, line 1: skipped as a title]",
        ),
        ("c,roads,,\np,sp,2,1\na,1,2,7\n,,,\n", "", "1>2:7"),
        ("p;sp;2;1\na;1;2;7,5\n", "", "1>2:7.5"),
    ]);
    check_all([("c note\n".repeat(5000) + "p sp 2 1\na 1 2 7\n", "", "1>2:7")]);
}

#[test]
fn matrix_market() {
    let file =
        |kind: &str, rest: &str| format!("%%MatrixMarket matrix coordinate {kind}\n% note\n{rest}");
    check_all([
        (
            file("real general", "3 3 2\n1 2 .5\n3 1 2.5e-1\n"),
            "",
            "1>2:0.5 3>1:0.25",
        ),
        (
            file("integer symmetric", "3 3 2\n2 1 7\n3 3 4\n"),
            "",
            "1>2:7 2>1:7 3>3:4",
        ),
        (
            file("integer symmetric", "2 2 1\n2 1 7\n"),
            "--undirected",
            "1>2:7 2>1:7",
        ),
        (
            file("pattern\u{a0}symmetric", "2 2 1\n2 1\n").replace("%%", "% "),
            "",
            "1>2:1 2>1:1",
        ),
        (
            "% made from a %%MatrixMarket file\n2 1\n".to_owned(),
            "",
            "2>1:1",
        ),
        (file("Pattern General", "2 2 1\n2 1\n"), "", "2>1:1"),
        (
            file("real general", "2 2 1\n2 1 -4\n"),
            "--unweighted",
            "2>1:1",
        ),
        (
            format!("My matrix\n{}", file("pattern general", "2 2 1\n2 1\n")),
            "",
            "2>1:1 [*line 1: *title]",
        ),
    ]);
}

#[test]
fn edge_lists_whose_names_look_like_keywords() {
    check_all([
        ("a b 1\nc d 2\np q 3\n", "", "a>b:1 c>d:2 p>q:3"),
        ("a 1 2\na 2 3\n", "", "a>1:2 a>2:3"),
        ("c d 2\n", "", "c>d:2"),
        ("u v\nv w\n", "", "u>v:1 v>w:1"),
        (
            "source,target,5\ntarget,x,2\n",
            "",
            "source>target:5 target>x:2",
        ),
        (
            "source,target,weight\nsource,target,5\n",
            "",
            "source>target:5",
        ),
        ("NaN,inf,1\ninf,null,2\n", "", "NaN>inf:1 inf>null:2"),
        (
            "graph tree 1\ndigraph graph 2\n",
            "",
            "graph>tree:1 digraph>graph:2",
        ),
        (
            "digraph graph 2\ngraph tree 1\n",
            "",
            "digraph>graph:2 graph>tree:1",
        ),
    ]);
}

#[test]
fn separators() {
    check_all([
        ("1 2\n2 3\n", "", "1>2:1 2>3:1"),
        ("1,2\n", "", "1>2:1"),
        ("  1   2\t7 \n2 3 8\n", "", "1>2:7 2>3:8"),
        ("1\t2 7\n2\t3 8\n", "", "1>2:7 2>3:8"),
        ("1 2\t7\t99\n2 3\t8\t99\n", "", "1>2:7 2>3:8"),
        ("a b\t7\nb c\t8\n", "", "a>b:7 b>c:8"),
        (
            "a\t\tb\t7\nlong\tc\t8\nb\t\tc\t9\n",
            "",
            "a>b:7 b>c:9 long>c:8",
        ),
        ("1\t2\t7\n2 3 8\n3\t4\t9\n", "", "1>2:7 2>3:8 3>4:9"),
        ("1,\t2,\t7\n2,\t3,\t8\n", "", "1>2:7 2>3:8"),
        ("a|b|7\n", "", "a>b:7"),
        ("a b 1,5\nb c 2,25\n", "", "a>b:1.5 b>c:2.25"),
        ("New York,Route 66\n", "", "New York>Route 66:1"),
        (
            "New York\tRoute 66\nRoute 66\tLos Angeles\n",
            "",
            "New York>Route 66:1 Route 66>Los Angeles:1",
        ),
        ("Paris, TX\tRome, GA\t5\n", "", "Paris, TX>Rome, GA:5"),
        ("Paris, TX;Rome, GA;5,5\n", "", "Paris, TX>Rome, GA:5.5"),
        ("0,0 0,1 5\n0,1 1,1 2\n", "", "0,0>0,1:5 0,1>1,1:2"),
        ("\"New York\" \"St. Louis\" 5\n", "", "New York>St. Louis:5"),
        ("a, \"b, \"\"c\"\"\" , 5\n", "", "a>b, \"c\":5"),
        ("1 2 7 # one, two\n2 3 8 # three, four\n", "", "1>2:7 2>3:8"),
        ("1,2,7 # one\n2,3,8\n", "", "1>2:7 2>3:8"),
        ("1,2 # one\n2,3\n", "", "1>2:1 2>3:1"),
        ("1 2 7 #one\n2 3 8\n", "", "1>2:7 2>3:8"),
        (
            "from,to,weight\nBus # 1,Bus # 2,7\n",
            "",
            "Bus # 1>Bus # 2:7 [*part of the name]",
        ),
        (
            "1 2 {'color': 'red', 'weight': 2.5}\n2 3 {}\n",
            "",
            "1>2:2.5 2>3:1",
        ),
        ("1 2 {'km': 4, 'weight': 2}\n", "--weight km", "1>2:4"),
    ]);
}

#[test]
fn columns() {
    check_all([
        ("from,to,km,WEIGHT\na,b,1,2\n", "", "a>b:2"),
        ("Weight,x,y\n2,a,b\n", "", "a>b:2 [*column 2 to column 3]"),
        ("x weight y\na 2 b\n", "", "a>b:2 [*column 1 to column 3]"),
        ("weight,target,source\n2,b,a\n", "", "a>b:2"),
        ("from,to,lanes,Weight (km)\na,b,1,2\n", "", "a>b:2"),
        ("from,to,km,weight\na,b,1,2\n", "--weight KM", "a>b:1"),
        ("a,b,1,2\n", "--weight 4", "a>b:2"),
        (
            "from,to,2019,2020\na,b,1,2\n",
            "--weight 2020",
            "a>b:2 [*header*]",
        ),
        ("from,to,kind\na,b,road\n", "--unweighted", "a>b:1"),
        ("from,to\na,b\n", "", "a>b:1"),
        (
            "left,right\n1,2\n",
            "",
            "1>2:1 [*line 1: read as a header*]",
        ),
        (
            "von,nach,km\na,b,2\n",
            "",
            "a>b:2 [*line 1: read as a header*]",
        ),
        ("a,b,w\na,b,2\n", "", "a>b:2"),
        (
            "start end\nend x\n",
            "",
            "end>x:1 [*line 1: read as a header*]",
        ),
        ("id,from,to,length\n1,a,b,2\n", "", "a>b:2"),
        ("id,from,to\n7,a,b\n", "", "a>b:1"),
        (",x,y,cost\n0,a,b,2\n", "", "a>b:2 [*column 2 to column 3]"),
        (",a,b,2\n,b,c,3\n", "", "a>b:2 b>c:3"),
        (
            "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 2\n",
            "",
            "a>b:2",
        ),
        (
            "Source,Target,Type,Id,Label,Weight\na,b,Directed,0,,2.0\n",
            "",
            "a>b:2",
        ),
        (
            "from,to,weight,note\na,b,2\nb,c,3,\"x\n# y,\n\nz\"\n",
            "",
            "a>b:2 b>c:3",
        ),
        ("# src dst time weight\n1 2 99 7\n", "", "1>2:7"),
        ("# edge weight list\n1 2 7\n", "", "1>2:7"),
        ("# to and from\n1 2 7\n", "", "1>2:7"),
        (
            "Edge weight list\n1 2 7\n2 3 8\n",
            "",
            "1>2:7 2>3:8 [*line 1*]",
        ),
        (
            "Source node  Target node  Weight\n1 2 7\n",
            "",
            "1>2:7 [*line 1: *title]",
        ),
        (
            "3 2\n1 2 7\n2 3 8\n",
            "",
            "1>2:7 2>3:8 [*line 1: read as the counts*]",
        ),
    ]);
}

#[test]
fn comments_that_say_something() {
    check_all([
        ("% sym unweighted\n% 1 2 2\n1 2\n", "", "1>2:1 2>1:1"),
        (
            "% asym posweighted\n% 2 2 2\n1 2 3\n",
            "",
            "1>2:3 [f, line 2: *announces 2 arcs*]",
        ),
        ("# Nodes: 2 Edges: 1\n1\t2\n", "", "1>2:1"),
        (
            "# Nodes: 2 Edges: 5\n1\t2\n",
            "",
            "1>2:1 [f, line 1: *announces 5 arcs, but the file has 1*]",
        ),
        (
            "1,2,7\n#2,3,8\n",
            "",
            "1>2:7 [f, line 2: skipped as a comment*]",
        ),
        ("\"#a\",#b,7\n# note\n", "", "#a>#b:7"),
    ]);
}

#[test]
fn names() {
    check_all([
        (
            "007,7,1\n",
            "",
            "007>7:1 [f: \"7\" and \"007\" *two vertices]",
        ),
        (
            "a,Bern,1\nBERN,b,2\n",
            "",
            "a>Bern:1 BERN>b:2 [*\"Bern\" and \"BERN\"*]",
        ),
        ("1.1,1.10,1\n-1,1.1,2\n", "", "1.1>1.10:1 -1>1.1:2"),
        ("a,e\u{301},1\né,b,2\n", "", "a>é:1 é>b:2"),
        (
            "from,to\n\"a\tb\",\"c\nd\"\n\u{1b}[0m,<b>\n",
            "",
            "a\\tb>c\\nd:1 \\u{1b}[0m><b>:1",
        ),
    ]);
}

#[test]
fn numbers() {
    check_all([
        (
            "a b 18446744073709551615\nb c 9007199254740993.0\nc d 1e3\nd e -0\n",
            "",
            "a>b:18446744073709551615 b>c:9007199254740993 c>d:1000 d>e:0",
        ),
        (
            "a b 9007199254740993\nb c 1.5e1\nc d +2\n",
            "",
            "a>b:9007199254740993 b>c:15 c>d:2",
        ),
        (
            "a b 3\nb c 0.00000002\nc d -0.0\n",
            "",
            "a>b:3 b>c:0.00000002 c>d:0",
        ),
        ("a;b;1,234\nb;c;5\n", "", "a>b:1.234 b>c:5"),
        ("a;b;1.500\nb;c;1.234,5\n", "", "a>b:1500 b>c:1234.5"),
        ("a;b;1\u{a0}234,5\nb;c;1,5E+02\n", "", "a>b:1234.5 b>c:150"),
        ("a;b;1.500\n", "", "a>b:1.5 [*line 1: *--decimal comma]"),
        ("a;b;1.500\n", "--decimal comma", "a>b:1500"),
        (
            "a,b,\"1,500\"\nb,c,\"1,234.5\"\n",
            "",
            "a>b:1500 b>c:1234.5",
        ),
        ("a,b,\"1,500\"\n", "--decimal point", "a>b:1500"),
        ("a\tb\t1,250\nb\tc\t0,5\n", "", "a>b:1.25 b>c:0.5"),
    ]);
}

#[test]
fn a_vertex_is_found_by_its_name() {
    let read = |file: &str| graph::read(file.as_bytes(), "f", &options("")).unwrap();
    let numbered = read("p sp 3 0\n");
    assert_eq!(numbered.source("3"), Ok(graph::Vertex(2)));
    for name in ["0", "4", "x", "4294967297"] {
        assert!(
            numbered
                .source(name)
                .unwrap_err()
                .ends_with("numbered 1 to 3")
        );
    }
    let named = read("Genève,1.0,1\n");
    assert_eq!(named.source("Gene\u{300}ve"), Ok(graph::Vertex(0)));
    assert!(
        named
            .source("GENÈVE")
            .unwrap_err()
            .ends_with("did you mean \"Genève\"?")
    );
    assert!(
        named
            .source("1")
            .unwrap_err()
            .ends_with("did you mean \"1.0\"?")
    );
}
