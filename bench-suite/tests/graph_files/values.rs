//! What the values in a column say about it: times, row numbers, and the real ends.

use crate::{check_all, graph, request};

const ENDS: &str = "f, line 1: *pass --from and --to";

#[test]
fn a_timestamp_is_no_weight() {
    let refused = "f, line 1: a timestamp*--unweighted";
    let stamps = [
        "912345678",
        "1456789012.5",
        "1456789012345",
        "1456789012345678901",
        "2016-03-01 08:15",
        "08:15:30",
    ];
    for stamp in stamps {
        check_all([
            (format!("from,to,stars,time\nx,y,3,{stamp}\n"), "", "x>y:3"),
            (format!("from,to,time,stars\nx,y,{stamp},3\n"), "", "x>y:3"),
            (format!("from,to,time\nx,y,{stamp}\n"), "", refused),
            (format!("from,to,when\nx,y,{stamp}\n"), "", refused),
            (
                format!("x,y,{stamp}\ny,z,{stamp}\n"),
                "--unweighted",
                "x>y:1 y>z:1",
            ),
        ]);
    }
    check_all([
        ("7 8 1456789012\n", "", refused),
        ("7 8 1456789012\n", "--weight 3", "7>8:1456789012"),
        ("from,to,Timestamp\nx,y,20\n", "", refused),
        (
            "from,to,time\nx,y,0\nx,z,1456789012\ny,z,1456789099\n",
            "",
            refused,
        ),
    ]);
}

#[test]
fn a_span_of_time_or_a_large_length_is_a_weight() {
    check_all([
        ("from,to,lanes,time\nx,y,2,45\n", "", "x>y:45"),
        ("from,to,latency\nx,y,1456789012\n", "", "x>y:1456789012"),
        ("from,to,distance\nx,y,1456789012\n", "", "x>y:1456789012"),
        ("from,to,lanes,updated_cost\nx,y,2,6\n", "", "x>y:6"),
        ("x y 1000000000\n", "", "x>y:1000000000"),
        ("x y 1456789012\ny z 5\n", "", "x>y:1456789012 y>z:5"),
        (
            "from,to,line,duration\nx,y,3,00:05:00\n",
            "",
            "f, line 1: *pass --weight*",
        ),
    ]);
}

#[test]
fn a_timestamp_is_no_vertex() {
    let contacts = "time i j\n1456789012 5 6\n1456789032 7 8\n";
    check_all([
        (contacts, "", ENDS),
        (contacts, "--unweighted", ENDS),
        (contacts, "--from i --to j --unweighted", "5>6:1 7>8:1 [*]"),
        ("1456789012 5 6\n1456789032 7 8\n", "", ENDS),
        ("2016-03-01,x,y\n2016-03-02,z,w\n", "--unweighted", ENDS),
        // Both ends look like times here, so they are large ids.
        ("1456789012 1556789012 4\n", "", "1456789012>1556789012:4"),
    ]);
}

#[test]
fn ends_with_nothing_in_common_yield_to_a_pair_with_much() {
    let flights = "Q7,90,OSL,4,RIX,5,,0\nQ7,90,RIX,5,BRN,6,,0\nZ2,91,BRN,6,OSL,4,Y,0\n";
    let (outer, inner) = (
        "*column 1 and column 3*--from*",
        "*column 2 and column 3*--from*",
    );
    for flags in ["", "--unweighted"] {
        check_all([
            (
                "tp53 binds mdm2\nmdm2 cuts akt\ntp53 binds atm\n",
                flags,
                outer,
            ),
            ("70\tpp\t41\n41\tpp\t93\n70\tpp\t55\n", flags, outer),
            ("1 pp 2\n2 pd 3\n1 pp 4\n", flags, outer),
            ("20 31 32\n40 32 33\n60 31 34\n80 33 34\n", flags, inner),
            (flights, flags, "*column 3 and column 5*--from*"),
        ]);
    }
    check_all([(
        flights,
        "--from 3 --to 5 --unweighted",
        "OSL>RIX:1 RIX>BRN:1 BRN>OSL:1",
    )]);
}

#[test]
fn users_items_and_ratings_are_read() {
    check_all([
        (
            "a,x,2,Oslo,Oslo\nb,y,1,Riga,Riga\nc,z,3,Bern,Bern\n",
            "",
            "a>x:2 b>y:1 c>z:3",
        ),
        ("ann,1,2\nbob,2,1\nbob,3,3\n", "", "ann>1:2 bob>2:1 bob>3:3"),
        ("1,501,3\n2,502,1\n3,501,2\n", "", "1>501:3 2>502:1 3>501:2"),
        (
            "1,501,3,912345678\n2,502,1,912345600\n3,501,2,912345690\n",
            "",
            "1>501:3 2>502:1 3>501:2",
        ),
        (
            "1 fig 5\n2 pear 3\n3 fig 1\n5 lime 2\n",
            "",
            "1>fig:5 2>pear:3 3>fig:1 5>lime:2",
        ),
    ]);
}

#[test]
fn a_first_column_is_a_row_number_only_if_its_values_are() {
    check_all([
        (
            "id,peer,level\n4,5,6\n4,6,5\n5,6,4\n",
            "",
            "4>5:6 4>6:5 5>6:4 [*]",
        ),
        ("id,p,q\n1,5,6\n2,6,7\n3,5,7\n", "", ENDS),
        ("2 1 9 40\n3 1 2 17\n4 3 6 25\n", "", "2>1:9 3>1:2 4>3:6"),
        ("1 1 3 40\n2 1 2 17\n3 3 2 25\n", "", ENDS),
        (
            "1 70 80 912345678\n2 80 95 912345679\n3 70 95 912345680\n",
            "",
            ENDS,
        ),
    ]);
}

#[test]
fn a_note_names_the_other_candidates_for_the_weight() {
    for (file, taken, others) in [
        (
            "from,to,capacity,lanes\nx,y,1,2\n",
            "\"capacity\"",
            Some("\"lanes\""),
        ),
        ("from,to,2019,2020\nx,y,1,2\n", "\"2019\"", Some("\"2020\"")),
        ("1 2 900 3 8\n", "column 3", Some("column 4, column 5")),
        ("from,to,toll,km\nx,y,1,2\n", "\"km\"", Some("\"toll\"")),
        ("from,to,time,km\nx,y,1,2\n", "\"km\"", Some("\"time\"")),
        ("from,to,toll,weight\nx,y,1,2\n", "\"weight\"", None),
        ("1 2 3 912345678\n", "column 3", None),
    ] {
        let graph = graph::read(file.as_bytes(), "f", request("")).unwrap();
        assert!(graph.summary.to_string().ends_with(taken), "{file}");
        let note = others.map(|it| format!("f: the weights could also be {it}; --weight chooses"));
        assert_eq!(graph.passed_over.map(|it| it.to_string()), note);
    }
}
