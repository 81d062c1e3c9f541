//! When the first two columns are the ends, though the header does not call them so.

use crate::{check_all, outcome, request};

#[test]
fn a_table_with_one_end_is_refused() {
    let (no_tails, no_heads) = ("f, line 1: *only*come from*", "f, line 1: *only*lead to*");
    check_all([
        ("to,distance\nOslo,4\n", "", no_tails),
        ("to,distance\nOslo,4\nBern,7\n", "--unweighted", no_tails),
        ("to,distance\nOslo,far\n", "", no_tails),
        ("# to distance\nOslo 4\n", "", no_tails),
        ("km;destination\n4,5;Oslo\n", "", no_tails),
        ("to,km,minutes\n1,2,3\n2,1,4\n", "", no_tails),
        ("to,line,km\nOslo,red,4\n", "", no_tails),
        ("id,to,km\n1,Oslo,4\n2,Bern,7\n3,Riga,2\n", "", no_tails),
        (
            "leg_id,to_stop,km\nq,Oslo,4\nr,Bern,7\ns,Oslo,2\n",
            "",
            no_tails,
        ),
        ("from,type,km\nOslo,rail,4\n", "", no_heads),
        ("town,distance\nOslo,4 km\n", "", no_heads),
        ("Ort,Einwohner\nOslo,4\nBern,7\nRiga,2\n", "", no_heads),
        ("town,lat,lon\nOslo,60,11\n", "", no_heads),
        ("Oslo,0\nBern,7.5\n", "", no_heads),
    ]);
}

#[test]
fn two_kinds_of_vertex_are_two_ends() {
    check_all([
        ("ann,4\nbob,7\n", "", "ann>4:1 bob>7:1"),
        (
            "user,item\nann,4\nann,7\nbob,2\n",
            "",
            "ann>4:1 ann>7:1 bob>2:1 [*header*]",
        ),
        ("source,item,km\nann,4,2\n", "", "ann>4:2 [*header*]"),
        ("gene_name,target,km\nx,y,2\n", "", "x>y:2 [*header*]"),
        ("user,group,km\nann,red,2\n", "", "ann>red:2 [*header*]"),
    ]);
}

#[test]
fn names_or_a_tree_show_that_the_first_column_numbers_no_rows() {
    let (rows, arcs) = (
        "1,3,40,2\n2,1,17,5\n3,2,25,1\n",
        "1>3:40 3>2:25 2>1:17 [*header*]",
    );
    let headers = ["node,other,p,q", "id,neighbour,p,q", "p,q,capacity,r"];
    check_all(headers.map(|it| (format!("{it}\n{rows}"), "", arcs)));
    check_all([
        ("1 0 40 2\n2 1 17 5\n3 0 25 1\n", "", "1>0:40 2>1:17 3>0:25"),
        // Here the rows are numbered, and sorted by their tails.
        (
            "1 0 40 2\n2 0 17 5\n3 1 25 1\n",
            "",
            "f, line 1: *pass --from and --to",
        ),
        (
            "who,whom,kind,weight\n1,7,x,2\n1,8,y,3\n",
            "",
            "1>7:2 1>8:3 [*header*]",
        ),
        ("from,to,x,note\nx,y,3,new\n", "", "x>y:3"),
        ("from,to,x,y\nx,y,3,4\n", "", "f, line 1: *pass --weight*"),
        ("from,to,bytes\nx,y,1456789012\n", "", "x>y:1456789012"),
    ]);
}

#[test]
fn a_refusal_names_the_options_that_read_by_position() {
    for (file, arcs) in [
        ("1 70 3 9\n2 80 4 9\n3 70 5 9\n", "1>70:3 2>80:4 3>70:5"),
        ("id,p,q\n1,5,6\n2,6,7\n3,5,7\n", "1>5:6 2>6:7 3>5:7"),
        ("label,x,y,weight\nl,a,b,2\n", "l>a:2"),
        ("7 8 1456789012\n", "7>8:1456789012"),
        ("from,to,step,note\nx,y,3,new\n", "x>y:3"),
        ("id,cost\n1,3\n", "1>3:1"),
        ("0 5 8\n6 0 2\n8 2 0\n", "0>5:8 6>0:2 8>2:0"),
        ("1 5\n2 6\n#\n2 1\n", "1>5:1 2>6:1 2>1:1"),
    ] {
        let refusal = outcome(file, request(""));
        let advice = refusal
            .split_once('(')
            .and_then(|it| it.1.split_once(" takes"));
        let (flags, _) = advice.unwrap_or_else(|| panic!("{file}{refusal}"));
        let found = outcome(file, request(flags));
        assert_eq!(found.split(" [").next(), Some(arcs), "{file}{refusal}");
    }
}
