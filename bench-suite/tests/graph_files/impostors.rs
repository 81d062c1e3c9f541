//! Files that are no edge lists are refused by name, and edge lists that resemble them are not.

use crate::check_all;

#[track_caller]
fn check_refused<F: AsRef<[u8]>>(expected: &'static str, files: impl IntoIterator<Item = F>) {
    check_all(files.into_iter().map(|file| (file, "", expected)));
}

#[test]
fn metis() {
    check_refused(
        "f: *a METIS graph*",
        [
            "% a square\n4 4\n2 4\n1 3\n2 4\n3 1\n",
            "4 3\n2 3 4\n1\n1\n1\n",
            "3 3 001\n2 7 3 9\n1 7 3 8\n1 9 2 8\n",
            "3 2 10 2\n5 6 2\n5 6 1 3\n5 6 2\n",
        ],
    );
    // Longer than the sample, with neighbours inside it and with none.
    check_refused(
        "f: *a METIS graph*",
        [1, 333].map(|step| {
            let row = |at: u32| {
                format!(
                    "{} {}\n",
                    (at + step) % 1000 + 1,
                    (at + 1000 - step) % 1000 + 1
                )
            };
            "1000 1000\n".to_owned() + &(0..1000).map(row).collect::<String>()
        }),
    );
    check_refused("f*METIS*", ["6 4\n2 3 5\n1\n1 5\n\n1 3\n\n"]);
}

#[test]
fn tsplib_and_movingai() {
    check_refused(
        "f, line 1: *TSPLIB*",
        [
            "NAME : three\nCOMMENT : made up\nTYPE : TSP\nNODE_COORD_SECTION\n1 5 6\n2 7 8\n3 9 1\n",
            "DIMENSION: 3\nEDGE_WEIGHT_SECTION\n 4 5\n 6\nEOF\n",
        ],
    );
    check_refused(
        "f, line 1: *MovingAI*",
        [
            "type octile\r\nheight 2\r\nwidth 2\r\nmap\r\n.@\r\n..\r\n",
            "version 1\n0\tyard.map\t2\t2\t0\t0\t1\t1\t2\n",
        ],
    );
}

#[test]
fn steinlib_and_tgf() {
    check_refused(
        "f, line 1: *STP*",
        [
            "33d32945 STP File\n\nSection Graph\nNodes 2\nEdges 1\nE 2 1 8\nEnd\n",
            "SECTION Graph\nNodes 2\nEdges 1\nE 2 1 8\nEND\n",
        ],
    );
    check_refused(
        "f*TGF*",
        [
            "1\n2\n#\n2 1\n",
            "1 New York\n2 Bern\n3 Bern\n#\n1 3 by air\n",
            "1|Oslo\n2|Riga\n#|\n2|1\n",
            "n Oslo\nm Riga\n#\nm n\n",
        ],
    );
    let vertices: String = (1..400).map(|id| format!("{id} town{id}\n")).collect();
    check_refused("f, line 401: *TGF*", [vertices + "#\n399 2\n"]);
    check_all([
        ("1 2\n2 3\n#\n2 1\n", "", "1>2:1 2>3:1 2>1:1"),
        ("#\n5 6\n#\n7 8\n", "", "5>6:1 7>8:1"),
    ]);
}

#[test]
fn matrices() {
    check_refused(
        "f: *matrix*",
        [
            "0 5 8\n6 0 2\n8 2 0\n",
            "3\n0.0 5.5 8\n5.5 0.0 2\n8 2 0.0\n",
            "-;5;8;1\n5;-;2;1\n8;2;-;1\n1;1;1;-\n",
            "inf 5 8 1\n5 inf 2 1\n8 2 inf 1\n1 1 1 inf\n",
            "Distances,,\n,Oslo,Bern\nOslo,0,5\nBern,5,0\n",
            "town,Oslo,Bern,Riga\nOslo,,5,8\nBern,5,,2\nRiga,8,2,\n",
            ",0,1,2\n0,1,5,8\n1,5,0,2\n2,8,2,0\n",
            "Oslo,Bern,Riga\n0,5,8\n5,0,2\n8,2,0\n",
            "Oslo 0 5 8\nBern 5 0 2\nRiga 8 2 0\n",
        ],
    );
    let row = |at: usize| format!("{}0{}\n", "1 ".repeat(at), " 2".repeat(249 - at));
    check_refused("f: *matrix*", [(0..250).map(row).collect::<String>()]);
}

#[test]
fn adjacency_lists() {
    check_refused(
        "f*adjacency list*",
        [
            "a b c d\nb c\nc d e\nd\ne\n",
            "0 1 2 3\n1 2\n2 3 4\n3\n4\n",
            "1\t2,5\t3,8\n2\t1,5\t3,2\n3\t1,8\t2,2\n",
            "a b:5 c:8\nb a:5 c:2\n",
            "1: 2 3\n2: 1 3\n3: 1 2\n",
        ],
    );
}

#[test]
fn edge_lists_that_resemble_them() {
    check_all([
        ("a b 1\nb c 2\nb d 3\n", "", "a>b:1 b>c:2 b>d:3"),
        ("0 1\n1 0\n", "", "0>1:1 1>0:1"),
        ("1 2 3\n2 3 4\n3 1 5\n", "", "1>2:3 2>3:4 3>1:5"),
        ("1 2 5\n3 1 5\n2 3 1\n", "", "1>2:5 2>3:1 3>1:5"),
        ("3 2\n2 1\n1 3\n3 1\n", "", "3>2:1 3>1:1 2>1:1 1>3:1"),
        ("u,v,w\n0,5,8\n6,0,2\n8,2,0\n", "", "0>5:8 6>0:2 8>2:0"),
        (
            "0 5 8\n6 0 2\n8 2 0\n",
            "--from 1 --to 2",
            "0>5:8 6>0:2 8>2:0",
        ),
    ]);
}
