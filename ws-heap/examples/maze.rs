//! Finds the way through a maze with A*, and draws it. Wading through water (`~`) costs five steps.

use ws_heap::dijkstra::{Error, from_fn};

const MAZE: &str = "\
#########################
#S    #       #         #
# ### # ##### # ####### #
#   #   #   #   #     # #
### ##### # ##### ### # #
#   ~~~~~ #     #   #   #
# ####### ##### ### #####
#       #     #   #     #
####### ##### ### ##### #
#             ~~~~~~~~ G#
#########################";

/// A row and a column.
type Square = (usize, usize);

fn main() -> Result<(), Error<Square>> {
    let mut maze: Vec<Vec<char>> = MAZE.lines().map(|row| row.chars().collect()).collect();
    let find = |letter| {
        let in_row = |row: usize| Some((row, maze[row].iter().position(|&c| c == letter)?));
        (0..maze.len())
            .find_map(in_row)
            .expect("the maze has both ends")
    };
    let (start, goal) = (find('S'), find('G'));

    // The outer wall keeps every neighbour on the map.
    let steps = from_fn(|&(row, column): &Square| {
        let around = [
            (row - 1, column),
            (row + 1, column),
            (row, column - 1),
            (row, column + 1),
        ];
        around.into_iter().filter_map(|to| match maze[to.0][to.1] {
            '#' => None,
            '~' => Some((to, 5)),
            _ => Some((to, 1)),
        })
    });
    let without_walls = |at: &Square| at.0.abs_diff(goal.0) + at.1.abs_diff(goal.1);
    let route = ws_heap::astar(steps, start, |&at| at == goal, without_walls)?;
    let (path, cost) = route.expect("the maze has a way through");

    for &(row, column) in &path[1..path.len() - 1] {
        maze[row][column] = '.';
    }
    for row in maze {
        println!("{}", String::from_iter(row));
    }
    println!("{} steps, at a cost of {cost}", path.len() - 1);
    assert_eq!((path.len() - 1, cost), (54, 54));
    Ok(())
}
