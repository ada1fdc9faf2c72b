% Team assignment: each team gets one player for each board. Grant as many requests to play
% together as possible, then balance the teams' ratings.
include "alldifferent.mzn";
include "bin_packing_load.mzn";

int: teams;
int: boards;
set of int: Team = 1..teams;
set of int: Board = 1..boards;
set of int: Player = 1..teams * boards;  % listed board by board
array[Player] of int: rating;
int: requests;
set of int: Request = 1..requests;
array[Request] of Player: asker;
array[Request] of Player: friend;

array[Player] of var Team: team;
array[Team] of var 0..sum(rating): strength;

constraint forall(b in Board)(alldifferent([team[(b - 1) * teams + t] | t in Team]));
constraint bin_packing_load(strength, team, rating);

% A team is named after its player on the first board.
constraint forall(t in Team)(team[t] = t);

var int: granted = sum(r in Request)(team[asker[r]] = team[friend[r]]);
var int: imbalance = max(strength) - min(strength);

solve :: int_search(team, first_fail, indomain_min)
  maximize 1000 * granted - imbalance;
