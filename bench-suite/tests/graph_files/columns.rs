//! The columns of an edge list, and the values in them, as other programs write them.

use crate::{check_all, gzip};

/// Checks one row below each header.
#[track_caller]
fn check_headers(row: &str, expected: &'static str, headers: &[&str]) {
    check_all(
        headers
            .iter()
            .map(|it| (format!("{it}\n{row}\n"), "", expected)),
    );
}

#[test]
fn the_weight_is_weight_or_else_a_length_or_else_a_time() {
    check_headers(
        "a,b,1,2",
        "a>b:2",
        &[
            "from,to,length,Weight",
            "from,to,time,distance",
            "from,to,duration,Cost (EUR)",
            "u,v,key,length_m",
            "from,to,lanes,km",
            "from,to,line,traveltime",
            "from,to,lanes,Shape_Leng",
            "from,to,value,travelTime",
            "from,to,year,value",
            "from,to,lanes,edge_weight",
            "from,to,speed_km_h,minutes",
            "from,to,max_weight,time_s",
            "from,to,start_time,hours",
            "from,to,distance_group,DISTANCE_MI",
            "from,to,sentiment,seconds",
        ],
    );
    check_headers(
        "a,b,1,2",
        "a>b:1",
        &[
            "from,to,cost,length",
            "from,to,w,time",
            "from,to,rating,timestamp",
        ],
    );
    check_all([
        ("from,to,count,time\na,b,3,2024-05-01 08:15\n", "", "a>b:3"),
        (
            "from,to,line,time\na,b,3,\n",
            "",
            "f, line 1: *pass --weight*",
        ),
        ("v,w,cost\n1,2,3\n", "", "1>2:3"),
        (
            "to,distance\n1,3\n",
            "",
            "f, line 1: *a column for each end*",
        ),
        ("from,to,length,time\na,b,,3\n", "", "a>b:3"),
        (
            "from,to,time,length\na,b,3,12 km\n",
            "",
            "f, line 2: *\"12 km\" is not a number",
        ),
        ("length,x,y\n3,a,b\n", "", "a>b:3 [*]"),
    ]);
}

#[test]
fn the_ends_go_by_their_names() {
    check_headers(
        "9,a,b,2",
        "a>b:2",
        &[
            "line,stop1,stop2,time",
            "line,id_1,id_2,time",
            "n,node0,node1,cost",
            "n,NodeA,NodeB,cost",
            "n,from_stop_id,to_stop_id,time",
            "n,node_from,node_to,cost",
            "n,FNODE,TNODE,length",
            "n,ORIGIN_AIRPORT,DEST_AIRPORT,DISTANCE",
            "n,tail,head,cost",
            "source,from,to,cost",
        ],
    );
    check_all([
        ("to_stop,from_stop,time\nb,a,2\n", "", "a>b:2"),
        ("id,name,start,end,length\n1,Elm,a,b,2\n", "", "a>b:2"),
        ("x1,x2,city1,city2,km\n3,4,a,b,2\n", "", "a>b:2"),
        ("p,q,weight,lanes1,lanes2\na,b,2,3,4\n", "", "a>b:2"),
        ("city1,city2\nOslo,Bern\n", "", "Oslo>Bern:1 [*]"),
        ("# n id1 id2 km\n9 4 5 2\n", "", "4>5:2"),
        // Vertices may be numbered pairs themselves.
        (
            "host1,host2\nhost3,host4\n",
            "",
            "host1>host2:1 host3>host4:1",
        ),
        ("v1 v2 5\nv2 v3 6\n", "", "v1>v2:5 v2>v3:6"),
    ]);
}

#[test]
fn a_guess_is_refused_with_the_option_that_settles_it() {
    let (ends, weight) = (
        "f, line 1: *pass --from and --to",
        "f, line 1: *pass --weight*",
    );
    let numbered = "1 40 50 2.5\n2 50 70 1.5\n3 40 60 4\n";
    check_all([
        (numbered, "", ends),
        (numbered, "--weight 4", ends),
        (numbered, "--from 2", ends),
        (numbered, "--from 2 --to 3", "40>50:2.5 40>60:4 50>70:1.5"),
        ("0 1 2 7\n1 2 3 7\n2 3 4 7\n", "", ends),
        ("e7 p q 2\ne3 q r 1\ne5 r p 4\n", "", ends),
        ("label,x,y,weight\nl,a,b,2\n", "", ends),
        (
            "label,x,y,weight\nl,a,b,2\n",
            "--from y --to X",
            "b>a:2 [*]",
        ),
        ("id,p,q\n1,4,5\n", "", ends),
        ("V1,V2,V3,V4\n1,7,8,2\n2,8,9,2\n3,7,9,2\n", "", ends),
        ("p,q\nOslo,Bern\n", "--from q --to p", "Bern>Oslo:1 [*]"),
        ("from,to,via,km\na,b,c,2\n", "--to via", "a>c:2"),
        ("from,to,lat,lon\na,b,1,2\n", "", weight),
        ("from,to,remark,lanes\na,b,new,2\n", "", weight),
        ("u,v,key\n1,2,0\n", "", weight),
        ("a,b,7\n", "--from 1 --to 1", ends),
        (
            "a,b,7\n",
            "--from 1 --to 4",
            "f, line 1: --to is 4, *1 to 3",
        ),
        ("p sp 1 0\n", "--from 1", "f: --from*DIMACS*"),
    ]);
}

#[test]
fn position_decides_where_little_else_is_possible() {
    check_all([
        (
            "1 2 7 1001\n2 3 8 1002\n3 4 9 1003\n",
            "",
            "1>2:7 2>3:8 3>4:9",
        ),
        (
            "1 5 0.5 1001\n2 5 1.5 1002\n3 6 2.5 1003\n",
            "",
            "1>5:0.5 2>5:1.5 3>6:2.5",
        ),
        (
            "% asym positive\n1 5 1 1001\n2 5 1 1002\n3 6 1 1003\n",
            "",
            "1>5:1 2>5:1 3>6:1",
        ),
        (
            "who,whom,since,weight\na,b,1999,2\nb,c,2001,3\n",
            "",
            "a>b:2 b>c:3 [*header*]",
        ),
        ("p,q,score,year\na,b,3,1999\n", "", "a>b:3 [*header*]"),
        (
            "10 70 1 5\n20 80 2 5\n30 90 1 5\n",
            "",
            "10>70:1 20>80:2 30>90:1",
        ),
        ("from,to,count,remark\na,b,3,fine\n", "", "a>b:3"),
    ]);
}

#[test]
fn each_row_has_its_own_direction() {
    let typed =
        "Source,Target,Type,Weight\na,b,Directed,1\nb,c,UNDIRECTED,2\nc,c,Undirected,3\nc,d,,4\n";
    let costs =
        "source,target,length,cost,reverse_cost\na,b,7,1,2\nb,c,8,-1,3\nc,d,9,4,-1\nd,e,9,-1,-1\n";
    check_all([
        (typed, "", "a>b:1 b>c:2 c>b:2 c>c:3 c>d:4"),
        (
            typed,
            "--undirected",
            "a>b:1 b>c:2 b>a:1 c>c:3 c>d:4 c>b:2 d>c:4",
        ),
        ("Source,Target,Type\na,b,Undirected\n", "", "a>b:1 b>a:1"),
        ("from,to,type,km\na,b,road,2\n", "", "a>b:2"),
        (
            "from,to,type,km\na,b,directed,2\nb,c,both,2\n",
            "",
            "f, line 3: the direction \"both\"*",
        ),
        (
            "from,to,directed,km\na,b,TRUE,2\nb,c,0,3\n",
            "",
            "a>b:2 b>c:3 c>b:3",
        ),
        (
            "from,to,directed,km\na,b,maybe,2\n",
            "",
            "f, line 2: the direction \"maybe\"*",
        ),
        ("u,v,key,oneway,length\n1,2,0,False,5\n", "", "1>2:5"),
        (costs, "--weight cost", "a>b:1 b>a:2 c>b:3 c>d:4"),
        (costs, "", "a>b:7 b>a:7 c>b:8 c>d:9"),
        (costs, "--unweighted", "a>b:1 b>a:1 c>b:1 c>d:1"),
        (
            "source,target,cost,reverse_cost\na,b,0,\nb,c,1,0\n",
            "",
            "a>b:0 b>c:1 c>b:0",
        ),
        ("source,target,cost\na,b,-1\n", "", "f, line 2: *negative*"),
    ]);
}

#[test]
fn networkx() {
    check_all([
        (
            "a b {'time': 1, 'name': \"King's, 2\", 'length': 2}\n",
            "",
            "a>b:2",
        ),
        (
            "a b {'length': 2}\nb c {'length': 3, 'weight': 4}\n",
            "",
            "a>b:1 b>c:4",
        ),
        (
            "a b {'length': 2}\nb c {}\n",
            "",
            "f, line 2: *no attribute \"length\"",
        ),
        ("a b {'capacity': 2}\n", "", "a>b:1"),
        ("a,b,{'lanes': 1, 'weight': 2}\n", "", "a>b:2"),
        (
            "a b {'weight': np.float32(0.5)}\nb c {'weight': np.int64(3)}\n",
            "",
            "a>b:0.5 b>c:3",
        ),
        ("a,b,np.float64(2.5)\n", "", "a>b:2.5"),
        (
            "a b {'weight': np.float64(-2.5)}\n",
            "",
            "f, line 1: *negative*",
        ),
        ("(1, 2) (1, 3) {}\n", "", "(1, 2)>(1, 3):1"),
        ("(1, 2) (1, 3)\n", "", "(1, 2)>(1, 3):1"),
        ("(1, 2),(1, 3),5\n", "", "(1, 2)>(1, 3):5"),
        (
            "((1, 2), 'x') hub 5\nhub (1, 3) 6\n",
            "",
            "((1, 2), 'x')>hub:5 hub>(1, 3):6",
        ),
        ("(old) Mill,Inn,5\n", "", "(old) Mill>Inn:5"),
    ]);
}

#[test]
fn tntp() {
    let file = |rest| {
        format!(
            "<NUMBER OF LINKS> 2\t\t\n<ORIGINAL HEADER>~\tFrom\tTo\n<END OF METADATA>\n\n{rest}"
        )
    };
    check_all([
        "~\tinit_node\tterm_node\tcapacity\tlength\tb\t;\n\t1\t2\t900\t3\t1\t;\n~\t1\t3\t900\t1\t1\t;\n\t2\t3\t900\t4\t1;\n",
        "~ \tInit node \tTerm node \tCapacity \tLength (ft)\tToll  Type\n\t1\t2\t900\t3\t0\t1\t;\n\t2\t3\t900\t4\t0\t1\t;\n",
        "~\tTail\tHead\tCapacity\tLength\tFree Flow Time\t;\n 1 2 900 3 8 ;\n 2 3 900 4 8 ;\n",
        "~ tail head capacity length ;\n1 2 900 3 ;\n2 3 900 4 ;\n",
    ].map(|rest| (file(rest), "", "1>2:3 2>3:4")));
    check_all([
        (
            file("~ tail head length ;\n1 2 3 ;\n"),
            "",
            "1>2:3 [*announces 2 arcs*]",
        ),
        (
            file("1 2 900 3 ;\n1 3 900 4 ;\n"),
            "",
            "f: this TNTP file*--from*",
        ),
    ]);
}

#[test]
fn closed_roads_thousands_and_padding() {
    check_all([
        ("a,b,inf\nb,c,2\nc,a,Infinity\n", "", "b>c:2"),
        ("a b {'weight': inf}\nb c {'weight': 2}\n", "", "b>c:2"),
        ("p sp 2 2\na 1 2 inf\na 2 1 3\n", "", "2>1:3"),
        ("a,b,\"4,750\"\nb,c,0.5\n", "", "a>b:4750 b>c:0.5"),
        ("a;b;4.750\nb;c;0,5\n", "", "a>b:4750 b>c:0.5"),
        ("a,b,\"4,750\"\nb,c,1.125\n", "", "f, line 1: *ambiguous*"),
    ]);
    let far = |last| format!("a,b,\"4,750\"\n{}c,d,{last}\n", "b,c,1\n".repeat(300));
    check_all([
        (far("0.5"), "", "a>b:4750 *c>d:0.5"),
        (far("\"0,5\""), "", "f, line 302: *line 1 ambiguous*"),
    ]);
    let (one, two) = (gzip("1 2 7\n"), gzip("2 3 8\n"));
    check_all([1, 9, 20_000].map(|zeros| {
        let padding = vec![0; zeros];
        (
            [&one[..], &padding, &two, &padding].concat(),
            "",
            "1>2:7 2>3:8",
        )
    }));
    check_all([(
        [&one[..], b"\0\0something else"].concat(),
        "",
        "f*: the gzip data is damaged*",
    )]);
}
