/* Two solvers run side by side, on models to which dombreak adds nothing. The constraints can only
 * make the optimum worse. So they are safe once the solver with them reaches the other's optimum,
 * and wrong once the other beats their optimum. */
#include "cli/constraints/constraints.h"

#include "cli/platform/cores.h"
#include "cli/routes/minizinc_runs.h"
#include "cli/scheduler/lanes.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_ITEMS_ALONE = 16, NOBODY = CLI_GENERATOR };
static const double TIME_TO_FINISH = 2;    /* seconds, once the constraints are refuted */
static const double LEAST_TIME_ALONE = 10; /* seconds, for all items together */

/* The plain run is the one without the constraints. */
typedef struct {
  cli_minizinc *minizinc;
  cli_goal goal;
  cli_words words[2]; /* that the plain run gets, and the other */
  cli_race race;
} contest;

static cli_words base_command(cli_minizinc *minizinc) {
  cli_words command = cli_minizinc_for_solver(minizinc);
  cli_add_flags(minizinc->pool, &command, minizinc->arguments->passed,
                CLI_FLATTENING | CLI_LIBRARY | CLI_INPUT | CLI_SOLVING);
  return command;
}

static cli_goal goal_of(cli_minizinc *minizinc) {
  cli_words command = base_command(minizinc);
  CLI_ADD(minizinc->pool, &command, "--model-interface-only");
  const char *answer =
      cli_ask_minizinc(minizinc, command,
                       db_format(minizinc->pool, "read %s", minizinc->arguments->model))
          .bytes;
  return strstr(answer, "\"method\": \"min\"")   ? CLI_MINIMISE
         : strstr(answer, "\"method\": \"max\"") ? CLI_MAXIMISE
                                                 : CLI_SATISFY;
}

static cli_launch launch_attempt(void *user, unsigned index, const cli_outcome *offer) {
  (void)offer;
  const contest *self = user;
  cli_minizinc *minizinc = self->minizinc;
  cli_words command = base_command(minizinc);
  cli_add_all(minizinc->pool, &command, self->words[index != CLI_PLAIN]);
  CLI_ADD(minizinc->pool, &command, "--output-mode", "dzn", "--output-objective");
  if (self->goal != CLI_SATISFY && cli_reports_improvements(cli_chosen_solver(minizinc)))
    CLI_ADD(minizinc->pool, &command, "--intermediate");
  if (minizinc->arguments->threads)
    CLI_ADD(minizinc->pool, &command, "-p", minizinc->arguments->threads);
  return cli_minizinc_launch(minizinc, command,
                             (cli_syntax){CLI_FLATZINC, .objective = "_objective"});
}

static void start(contest *self, bool with_plain, double deadline) {
  cli_minizinc *minizinc = self->minizinc;
  self->race =
      (cli_race){minizinc->pool, minizinc->voice, minizinc->sources, launch_attempt, .user = self};
  cli_plan plan = cli_minizinc_plan(minizinc);
  plan.plain = with_plain;
  plan.added = true;
  plan.lanes = cli_divide_cores(minizinc->pool, cli_cores(), cli_chosen_solver(minizinc)->id,
                                cli_threads_of(minizinc))
                   .lanes;
  plan.linger = TIME_TO_FINISH;
  plan.deadline = deadline;
  plan.overrun = 0;
  plan.unhurried = false;
  cli_start_race(&self->race, plan);
}

/* Waits for news, and returns false once all runs have ended. */
static bool watch(contest *self) {
  cli_news news = cli_next_news(&self->race);
  cli_runner *runner = &self->race.runs[news.run];
  runner->reader.log.size = 0;
  if (news.kind == CLI_NEWS_END && runner->failure)
    cli_fail_with_run(self->minizinc, runner, "solve the model");
  if (news.kind == CLI_NEWS_SOLUTION && self->goal != CLI_SATISFY && !runner->reader.value.known)
    db_fail(self->race.pool, DOMBREAK_BAD_INPUT,
            "the solver does not say what a solution's objective is");
  if (news.kind == CLI_NEWS_OVER)
    cli_stop_if_interrupted(self->race.pool);
  return news.kind != CLI_NEWS_OVER;
}

/* Whether nothing is better than what it has, or there is no solution. */
static bool has_finished(const contest *self, const cli_reader *attempt) {
  return attempt->status == CLI_COMPLETE || attempt->status == CLI_UNSATISFIABLE ||
         (attempt->found && self->goal == CLI_SATISFY);
}

/* Whether the first has a solution that is better than the second's, if that has any. */
static bool beats(const contest *self, const cli_reader *first, const cli_reader *second) {
  if (!first->found || !second->found)
    return first->found;
  return cli_beats(first->value, second->value, self->goal == CLI_MAXIMISE);
}

static cli_words with_file(cli_minizinc *minizinc, const cli_constraint_file *file,
                           const char *path) {
  cli_words words = {0};
  CLI_ADD(minizinc->pool, &words, path);
  if (path != file->name && !file->self_contained)
    CLI_ADD(minizinc->pool, &words, "-I", file->folder);
  return words;
}

/* Tries the items one by one, to say whether one is at fault or they clash. */
static const char *blame(const contest *self, cli_limit limit, const cli_constraint_file *file) {
  cli_minizinc *minizinc = self->minizinc;
  if (!file || !file->self_contained || file->items.size < 2 || file->items.size > MOST_ITEMS_ALONE)
    return "";
  const cli_reader *without = &self->race.runs[CLI_PLAIN].reader;
  double until =
      fmin(limit.deadline, cli_now() + LEAST_TIME_ALONE + 2 * (cli_now() - limit.started));
  for (uint32_t i = 0; i < file->items.size; i++) {
    contest trial = {minizinc, self->goal,
                     .words[1] =
                         with_file(minizinc, file, cli_write_one_item(minizinc->scratch, file, i))};
    const cli_reader *alone = &trial.race.runs[CLI_ADDED].reader;
    for (start(&trial, false, until); watch(&trial);)
      if (!beats(self, without, alone))
        cli_settle(&trial.race, NOBODY);
    if (beats(self, without, alone))
      return !has_finished(self, alone)
                 ? ""
                 : db_format(minizinc->pool, "\n  %s:%u: this constraint does so by itself",
                             file->name, file->items.at[i].line);
  }
  return has_finished(self, without)
             ? "\n  the constraints clash: each by itself keeps a solution that is as good"
             : "";
}

static _Noreturn void refute(const contest *self, cli_limit limit,
                             const cli_constraint_file *file) {
  db_pool *pool = self->race.pool;
  const cli_reader *without = &self->race.runs[CLI_PLAIN].reader,
                   *with = &self->race.runs[CLI_ADDED].reader;
  printf("%.*s", (int)without->solution.size,
         without->solution.size ? without->solution.bytes : "");
  fflush(stdout);
  const char *loss =
      with->found
          ? db_format(pool, "with them the optimum is %s, and they remove this solution with %s",
                      with->value.text, without->value.text)
          : "with them there is no solution, and they remove this one";
  db_fail(pool, DOMBREAK_REFUTED, "the constraints are not safe: %s%s", loss,
          blame(self, limit, file));
}

static const char *progress_of(const contest *self, const cli_reader *attempt) {
  bool finished = has_finished(self, attempt);
  if (!attempt->found)
    return finished ? "there is no solution" : "it found no solution";
  if (self->goal == CLI_SATISFY)
    return "there is a solution";
  return db_format(self->race.pool, finished ? "the optimum is %s" : "it reached %s",
                   attempt->value.text);
}

/* A solver's library may drop what is marked, and both runs would then be the same. */
static const char *write_marker_probe(cli_minizinc *minizinc) {
  const char *probe = cli_marker_probe(minizinc->pool, "symmetry_breaking_constraint", true,
                                       "\"symmetry_breaking_constraint is ignored with this solver "
                                       "or data, so it cannot be checked\"");
  return cli_scratch_file(minizinc->scratch, "dombreak-marked.mzn", probe, strlen(probe));
}

void cli_compare_optima(cli_minizinc *minizinc, cli_limit limit, const cli_constraint_file *file) {
  contest both = {minizinc, .goal = goal_of(minizinc)}, *self = &both;
  if (file) {
    self->words[1] = with_file(minizinc, file, file->path);
  } else {
    CLI_ADD(minizinc->pool, &self->words[1], write_marker_probe(minizinc));
    CLI_ADD(minizinc->pool, &self->words[0], "-D", "mzn_ignore_symmetry_breaking_constraints=true");
  }
  const cli_reader *without = &self->race.runs[CLI_PLAIN].reader,
                   *with = &self->race.runs[CLI_ADDED].reader;
  bool safe = false, wrong = false;
  for (start(self, true, limit.deadline); watch(self);) {
    if (safe || wrong || cli_now() >= limit.deadline) /* a solver that is stopped proves nothing */
      continue;
    wrong = has_finished(self, with) && beats(self, without, with);
    safe = has_finished(self, without) && (with->found || has_finished(self, with)) &&
           !beats(self, without, with);
    if (safe || wrong) /* with the best solution, it is plainer which constraint is at fault */
      cli_settle(&self->race, wrong ? CLI_PLAIN : NOBODY);
  }
  const char *solver = cli_chosen_solver(minizinc)->name;
  if (wrong)
    refute(self, limit, file);
  if (has_finished(self, without) && beats(self, with, without))
    db_fail(minizinc->pool, DOMBREAK_BAD_INPUT,
            "%s contradicts itself: without the constraints %s, but with them %s", solver,
            progress_of(self, without), progress_of(self, with));
  if (!safe)
    db_fail(
        minizinc->pool, DOMBREAK_UNDECIDED,
        "the constraints are neither proved nor refuted: %s %s; with them %s, and without them %s",
        solver, cli_now() < minizinc->deadline ? "gave up" : "ran out of time",
        progress_of(self, with), progress_of(self, without));
  printf("safe for this data: %s shows that %s, with the constraints as without them\n", solver,
         progress_of(self, without));
}
