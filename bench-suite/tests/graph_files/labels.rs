//! A column that is named as a label, a class or an identifier is a doubtful weight.

use crate::check_all;

const NAMES: [&str; 7] = [
    "Label",
    "class",
    "edge_type",
    "EdgeLabel",
    "route_no",
    "code",
    "cost_label",
];

fn table(name: &str, [one, other]: [&str; 2]) -> String {
    format!("from,to,{name}\nx,y,{one}\ny,z,{other}\n")
}

#[test]
fn a_label_that_tells_nothing_is_left_out() {
    let unweighted = "x>y:1 y>z:1";
    for name in NAMES {
        check_all([
            (table(name, ["", ""]), "", unweighted),
            (
                table(&format!("id,{name}"), ["40,40", "17,17.0"]),
                "",
                unweighted,
            ),
            (
                table(&format!("{name},id,flow"), ["8,8,3", "9,9,5"]),
                "",
                "x>y:3 y>z:5",
            ),
            (
                format!("from,to,{name}\nx,y,1\nx,y,2\nx,y,3\nx,y,4\n"),
                "",
                "x>y:1 x>y:1 x>y:1 x>y:1",
            ),
        ]);
    }
    check_all([
        (
            table("id,label", ["4,4\nx,y,6,6\nx,y,8,8\nx,y,2,2", "7,new"]),
            "",
            "x>y:1 *y>z:1",
        ),
        (table("label", ["knows", "likes"]), "", unweighted),
        (
            table("id,label", ["4,4", "7,7"]),
            "--weight label",
            "x>y:4 y>z:7",
        ),
        (
            table("label,year", [",1999", ",2004"]),
            "",
            "f, line 1: *--unweighted",
        ),
    ]);
}

#[test]
fn classes_are_refused() {
    for name in NAMES {
        check_all([
            (
                table(name, ["0", "1"]),
                "",
                "f, line 1: *--unweighted*--weight 3*",
            ),
            (table(name, ["1.0", "0.0"]), "", "f, line 1: *--unweighted*"),
            (
                table(name, ["true", "false"]),
                "",
                "f, line 1: *--unweighted*",
            ),
            (table(name, ["1", "-1"]), "", "f, line 3: *--unweighted"),
            (table(name, ["66", "A1"]), "", "f, line 3: *--unweighted"),
            (table(name, ["66", ""]), "", "f, line 3: *--unweighted"),
            (table(name, ["0", "1"]), "--unweighted", "x>y:1 y>z:1"),
            (table(name, ["0", "1"]), "--weight 3", "x>y:0 y>z:1"),
        ]);
    }
}

#[test]
fn a_label_that_could_be_a_length_is_taken_with_a_note() {
    for name in NAMES {
        check_all([
            (table(name, ["12", "5"]), "", "x>y:12 y>z:5 [*--unweighted]"),
            (table(name, ["12", "5"]), "--weight 3", "x>y:12 y>z:5"),
            (
                table(&format!("{name},km"), ["12,3", "5,4"]),
                "",
                "x>y:3 y>z:4",
            ),
        ]);
    }
    check_all([
        (table("class_size", ["0", "1"]), "", "x>y:0 y>z:1"),
        (table("toll", ["0", "1"]), "", "x>y:0 y>z:1"),
    ]);
}
