
#include "base/threads.h"
#include "find/search/walk/walk.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

enum { SAMPLE_TASKS = 24, WORTH_A_THREAD = 50 * 1000 };

typedef struct {
  uint32_t literal, worker;
  uint32_t begin, end; /* in that worker's `found` */
  uint32_t *place;     /* of those in the result */
  uint32_t found;      /* with repeats, and before any thinning */
  db_batch batch;      /* for thinning */
  uint64_t work;
  bool done, cut, accepted;
} task;

typedef struct team team;

typedef struct {
  team *team;
  db_pool *pool;     /* its own, so that it can fail by itself */
  db_pool *key_pool; /* for its batches */
  db_walk *walk;
  dombreak_status status;
} worker;

struct team {
  const db_plan *plan;
  const db_limits *limits;
  DB_VECTOR(task) tasks;
  uint32_t stride; /* the sequence jumps by it, so that any start of it is a fair sample */
  worker *workers;
  uint32_t worker_count;
  atomic_uint issued;
  atomic_bool stop;
  pthread_mutex_t lock; /* for `done` and all below */
  uint32_t accepted;
  uint64_t work, found;
  bool too_many;
  bool closed; /* a limit is reached */
};

static task *task_in_sequence(const team *state, uint32_t index) {
  return &state->tasks.at[(uint64_t)index * state->stride % state->tasks.size];
}

static bool past_limits(team *state) {
  const db_limits *limits = state->limits;
  double scale = 1;
  /* Half of the projected total must already be too much, as a small sample is a rough one. */
  if (limits->all_or_nothing && state->accepted >= SAMPLE_TASKS &&
      2 * state->accepted < state->tasks.size)
    scale = 0.5 * state->tasks.size / state->accepted;
  state->too_many = scale * (double)state->found > (double)limits->nogoods;
  return state->too_many || scale * (double)state->work > (double)limits->work;
}

static void report(team *state, task *finished) {
  pthread_mutex_lock(&state->lock);
  finished->done = true;
  while (!state->closed && state->accepted < state->tasks.size) {
    task *next = task_in_sequence(state, state->accepted);
    if (!next->done)
      break;
    next->accepted = true;
    state->accepted++;
    state->work += next->work;
    state->found += next->found;
    state->closed = past_limits(state) || (next->cut && state->limits->all_or_nothing);
  }
  if (state->closed)
    atomic_store(&state->stop, true);
  pthread_mutex_unlock(&state->lock);
}

static bool is_interrupted(void *user) {
  worker *self = user;
  team *state = self->team;
  if (self == state->workers) {
    pthread_mutex_lock(&state->lock);
    double fraction = (double)state->accepted / state->tasks.size;
    uint64_t found = state->found;
    pthread_mutex_unlock(&state->lock);
    if (state->plan->interrupt(state->plan->user, fraction, found))
      atomic_store(&state->stop, true);
  }
  return atomic_load(&state->stop);
}

static uint32_t words_per_nogood(const team *state) {
  return 2 * state->plan->length;
}

static void thin_task(worker *self, task *own) {
  db_indices *found = &self->walk->found;
  own->batch = (db_batch){
      own->literal, .nogoods = {self->team->plan->length, own->found, found->at + own->begin}};
  db_thin_batch(self->key_pool, self->team->plan->thinning, &own->batch);
  found->size = own->begin + own->batch.nogoods.count * words_per_nogood(self->team);
}

static void take_tasks(void *user) {
  worker *self = user;
  team *state = self->team;
  db_walk *walk = db_walk_new(self->pool, state->plan, is_interrupted, self);
  self->walk = walk;
  self->key_pool = db_pool_child(self->pool);
  /* No one task may use up the work that should sample them all. */
  uint64_t share = state->limits->work / (state->tasks.size < 16 ? 2 : 8);
  while (!atomic_load(&state->stop)) {
    uint32_t index = atomic_fetch_add(&state->issued, 1);
    if (index >= state->tasks.size)
      return;
    task *next = task_in_sequence(state, index);
    uint64_t work = walk->work;
    next->worker = (uint32_t)(self - state->workers);
    next->begin = walk->found.size;
    db_run_task(walk, next->literal, share);
    next->found = (walk->found.size - next->begin) / words_per_nogood(state);
    if (state->plan->thinning && next->found)
      thin_task(self, next);
    next->end = walk->found.size;
    next->work = walk->work - work;
    next->cut = walk->cut;
    report(state, next);
  }
}

static void run_worker(void *user, uint32_t index) {
  worker *self = &((team *)user)->workers[index];
  self->status = db_try(self->pool, take_tasks, self);
  if (self->status != DOMBREAK_OK)
    atomic_store(&self->team->stop, true);
}

static void free_pool(void *pool) {
  db_pool_free(pool);
}

static void run_workers(db_pool *scratch, team *state) {
  state->workers = DB_NEW(scratch, worker, state->worker_count);
  for (uint32_t i = 0; i < state->worker_count; i++) {
    state->workers[i] = (worker){state, .pool = db_pool_new()};
    if (!state->workers[i].pool)
      db_fail(scratch, DOMBREAK_NO_MEMORY, "out of memory");
    db_pool_defer(scratch, free_pool, state->workers[i].pool);
  }
  db_run_threads(state->worker_count, run_worker, state);
  for (uint32_t i = 0; i < state->worker_count; i++)
    if (state->workers[i].status != DOMBREAK_OK)
      db_fail(scratch, state->workers[i].status, "%s", db_failure_message(state->workers[i].pool));
}

static void list_tasks(db_pool *scratch, team *state) {
  const db_layout *layout = state->plan->layout;
  const db_steps *steps = state->plan->steps;
  for (uint32_t literal = 0; literal < layout->literals->count; literal++) {
    uint32_t v = layout->literals->variable[literal];
    if (steps ? steps->first_change[literal] < steps->first_change[literal + 1]
              : layout->searched[v] && !layout->literals->frozen[v])
      DB_PUSH(scratch, state->tasks, (task){.literal = literal});
  }
  state->stride = db_fair_stride(state->tasks.size);
}

static void copy_found(void *user, uint32_t index) {
  const team *state = user;
  const task *own = &state->tasks.at[index];
  if (own->place)
    memcpy(own->place, state->workers[own->worker].walk->found.at + own->begin,
           (own->end - own->begin) * sizeof *own->place);
}

/* Flipping two-valued variables, without context, leaves no choice of witness. */
static bool may_repeat(const team *state) {
  const db_literals *literals = state->plan->layout->literals;
  bool any = false;
  for (uint32_t i = 0; i < state->worker_count; i++)
    any |= state->workers[i].walk && state->workers[i].walk->used_context;
  for (uint32_t literal = 0; literal < literals->count; literal++)
    any |= db_place_of(literals, literal) >= 2;
  return any;
}

/* Leaves the accepted tasks with just what reduction keeps, and returns how many more they had. */
static uint32_t thin_together(db_pool *scratch, team *state) {
  DB_VECTOR(db_batch) batches = {0};
  DB_FOR(next, state->tasks)
    if (next->accepted && next->found) {
      next->batch.nogoods.literals = state->workers[next->worker].walk->found.at + next->begin;
      DB_PUSH(scratch, batches, next->batch);
    }
  uint32_t distinct =
      db_thin_batches(scratch, state->plan->thinning, state->plan->layout->literals, batches.at,
                      batches.size, state->found < WORTH_A_THREAD ? 1 : state->worker_count);
  state->found = 0;
  uint32_t index = 0;
  for (task *next = state->tasks.at; index < batches.size; next++)
    if (next->accepted && next->found) {
      uint32_t kept = batches.at[index++].nogoods.count;
      next->end = next->begin + kept * words_per_nogood(state);
      state->found += kept;
    }
  for (uint32_t i = 0; i < state->worker_count; i++)
    db_pool_free(state->workers[i].key_pool);
  assert(state->found <= distinct);
  return distinct - (uint32_t)state->found;
}

static db_level_result gather(db_pool *pool, team *state, uint32_t unstored) {
  uint32_t length = state->plan->length;
  db_level_result outcome = {
      {length, (uint32_t)state->found, db_alloc(pool, state->found, 2 * sizeof(uint32_t) * length)},
      state->work,
      state->accepted == state->tasks.size,
      state->too_many,
      unstored};
  uint32_t *end = outcome.level.literals;
  DB_FOR(next, state->tasks) {
    outcome.complete &= !next->cut;
    if (next->accepted && next->begin < next->end) {
      next->place = end;
      end += next->end - next->begin;
    }
  }
  assert(end == outcome.level.literals + state->found * words_per_nogood(state));
  db_share_out(state->found < WORTH_A_THREAD ? 1 : state->worker_count, state->tasks.size,
               copy_found, state);
  return outcome;
}

db_level_result db_search_length(db_pool *pool, const db_plan *plan, const db_limits *limits) {
  db_pool *scratch = db_pool_child(pool);
  team state = {plan, limits, .lock = PTHREAD_MUTEX_INITIALIZER};
  list_tasks(scratch, &state);
  db_level_result outcome = {.level = {.length = plan->length}, .complete = true};
  if (state.tasks.size) {
    state.worker_count =
        (uint32_t)db_min(db_min(limits->threads, DB_MAX_THREADS), state.tasks.size);
    run_workers(scratch, &state);
    outcome = gather(pool, &state, plan->thinning ? thin_together(scratch, &state) : 0);
  }
  bool repeats = !plan->thinning && may_repeat(&state);
  db_pool_free(scratch);
  if (repeats)
    db_drop_repeats(pool, plan->layout->literals, &outcome.level, limits->threads);
  return outcome;
}
