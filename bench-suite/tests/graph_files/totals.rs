//! A total beats its parts, and nothing else.

use crate::check_all;

fn check(cases: &[(&str, &str, &'static str)]) {
    let file = |names, values| format!("from,to,{names}\nx,y,{values}\n");
    check_all(
        cases
            .iter()
            .map(|&(names, values, arc)| (file(names, values), "", arc)),
    );
}

#[test]
fn two_of_three_signs_make_a_total() {
    check(&[
        ("toll_cost,fuel_cost,total_cost", "2,3,9", "x>y:9"),
        ("TotalTime,walk_time", "9,2", "x>y:9"),
        ("walk_minutes,ride_minutes,time_sum", "2,3,9", "x>y:9"),
        ("base_fare,tax,Total", "2.5,0.33,2.84", "x>y:2.84"),
        ("toll_cost,fuel_cost,cost", "2,3,5", "x>y:5"),
    ]);
    check_all([("x y {'toll_cost': 2, 'total_cost': 9}\n", "", "x>y:9")]);
}

#[test]
fn a_total_of_something_else_does_not_win() {
    check(&[
        ("km,toll_cost,total_cost", "4,2,9", "x>y:4"),
        ("km,total", "4,9", "x>y:4"),
        ("toll_cost,fuel_cost,cost", "2,3,9", "x>y:2"),
        ("weight,total_weight", "2,9", "x>y:2"),
    ]);
    let route = "from,to,km,total_km\nw,x,3,3\nx,y,4,7\ny,z,2,9\n";
    check_all([
        (route, "", "w>x:3 x>y:4 y>z:2"),
        (
            "from,to,cost,total_cost\nx,y,2,9\n",
            "--weight cost",
            "x>y:2",
        ),
    ]);
}
