/* The limits that a model can run into, each with its reason. docs/limits.md shows this table.
 * Sizes that only tune a shortcut stand beside it.
 */
#ifndef DB_BASE_LIMITS_H
#define DB_BASE_LIMITS_H

enum {
  /* Input */
  /* Depth of nested arrays, annotations and JSON values: A deeper file is refused, so that reading
   * cannot overflow the stack */
  DB_MAX_NESTING = 256,

  /* Reading constraints */
  /* Terms for spelling out global constraints: Counts take one for each variable and value. Further
   * globals are opaque */
  DB_MAX_EXPANSION = 250 * 1000,
  /* Tasks times moments of one `cumulative` or `disjunctive`: Each takes a term. Beyond it, only
   * symmetries and exchanges move its tasks */
  DB_MAX_TASK_MOMENTS = 20 * 1000,
  /* Possible elements of a set variable: Each takes a Boolean. A larger set is never changed */
  DB_MAX_UNIVERSE = 20 * 1000,
  /* Cases of an if-then-else that is recovered from clauses: All combinations of their tests are
   * tried */
  DB_MAX_CASES = 10,

  /* Nogoods */
  /* Variables of one nogood: Moves are held in arrays of this size */
  DB_MAX_LENGTH = 32,
  /* The same under `--length auto`: Longer ones seldom pay for their search */
  DB_AUTO_MAX_LENGTH = 4,
  /* Nogoods of one length under `--length auto`: More would cost the solver more than they save */
  DB_AUTO_MAX_FOUND = 5 * 1000 * 1000,
  /* Values in the nogoods of one length: With their witnesses they take half a gigabyte */
  DB_MAX_LITERALS_FOUND = 64 * 1000 * 1000,
  /* Values of a variable in a nogood: Every change from one to another is tried */
  DB_MAX_DOMAIN = 4096,
  /* Cells of the tables of one-variable terms: They take memory, so the dearest variables are left
   * out */
  DB_MAX_TABLE_CELLS = 6 * 1000 * 1000,
  /* Sum of the squares of the domain sizes, from length 2 on: Each change of a value has a row in a
   * table, so the largest domains are left out */
  DB_MAX_STEPS = 3 * 1000 * 1000,
  /* Terms visited to learn what depends on each variable: That is quadratic in a long chain of
   * definitions. Later variables are left out */
  DB_MAX_VISITS_ABOVE = 30 * 1000 * 1000,

  /* Symmetries */
  /* Steps for each of preparing, finding and breaking symmetries: They grow with the model up to
   * this, to stay near the time of flattening */
  DB_MOST_SYMMETRY_WORK = 40 * 1000 * 1000,
  /* FlatZinc constraints of a model whose own symmetry breaking is set aside: Each try reads the
   * whole model again */
  DB_MAX_CONSTRAINTS_TO_SET_ASIDE = 50 * 1000,
  /* Values of a variable whose values may be interchangeable: Each is a node in the search for
   * symmetries */
  DB_MAX_LABELS = 1 << 16,
  /* Positions of a lex order: Later ones hardly ever decide */
  DB_MAX_LEX_LENGTH = 100,
  /* The same for a solver that has no lex order of its own: Each then takes a Boolean and a
   * constraint */
  DB_MAX_DECOMPOSED_LEX = 40,
  /* Rotations and reflections of one group that are tried: Each must be verified by itself */
  DB_MAX_GROUP_ELEMENTS = 256,
  /* Those that get more than one comparison: Further ones prune little for their size */
  DB_MAX_LONG_CONSTRAINTS = 15,

  /* Exchanges */
  /* Steps for exchanges, at any budget: It keeps them under about a second */
  DB_MOST_EXCHANGE_WORK = 60 * 1000 * 1000,
  /* Values of a variable that tries each other value: Each gives a constraint. A larger domain is
   * shifted by 1 instead */
  DB_MAX_CHOICES = 32,
  /* Things that may stand in the way of moving one variable: A longer clause seldom propagates */
  DB_MAX_OBSTACLES = 96,
  /* The same for moving it by 1: Each other task may stand in the way of a task */
  DB_MAX_SHIFT_OBSTACLES = 1000,
  /* Arguments of new terms, for one kind of exchange: More would slow each step of the solver */
  DB_MAX_KIND_SIZE = 500 * 1000,
  /* Clauses for reading `all_different` over pairs, such as of slot and room: Each two terms take
     one */
  DB_MAX_PAIR_CLAUSES = 20 * 1000,
  /* Variables that are tried for swaps in pairs: Their pairs grow with the square */
  DB_MAX_COMPARED = 256,
  /* Values that are tried for swaps in pairs: Each swap rebuilds much of the model */
  DB_MAX_SWAPPED_VALUES = 24,
  /* Nodes of a `circuit` that are tried for swaps: Each swap rebuilds the whole tour */
  DB_MAX_SWAPPED_NODES = 40,
  /* Terms in one constraint, written out: A MiniZinc file cannot share them */
  DB_MAX_TEXT = 4000,
};

#endif
