/* A solver from outside: plain backtracking over the clauses.
 *     polyclone verify rows.txt --op maj --plugin ./backtrack.so --solver backtrack */
#include <polyclone/plugin.h>
#include <stdlib.h>

/* Whether every clause is true, or still has a variable beyond the first `decided`. */
static int may_hold(const polyclone_task* task, const unsigned char* values, int decided) {
  int alive = 0;
  for (size_t at = 0; at < task->clauses.size; ++at) {
    const int literal = task->clauses.data[at];
    if (literal == 0 && !alive) return 0;
    alive = literal != 0 &&
            (alive || abs(literal) > decided || values[abs(literal) - 1] == (literal > 0));
  }
  return 1;
}

/* Returns 1 once the host has asked to stop. */
static int extend(const polyclone_task* task, unsigned char* values, int decided) {
  if (task->poll(task->host)) return 1;
  if (!may_hold(task, values, decided)) return 0;
  if (decided == task->width) return task->emit(task->host, values);
  values[decided] = 0;
  if (extend(task, values, decided + 1)) return 1;
  values[decided] = 1;
  return extend(task, values, decided + 1);
}

static const char* solve(const polyclone_task* task) {
  unsigned char* values = calloc(task->width + 1, 1);
  if (values == NULL) return "out of memory";
  extend(task, values, 0);
  free(values);
  return NULL;
}

const polyclone_solver* polyclone_plugin(void) {
  static const polyclone_solver solver = {
      .version = POLYCLONE_PLUGIN_VERSION,
      .name = "backtrack",
      .summary = "plain backtracking over the clauses",
      .guarantee = "polynomial delay and space",
      .targets = POLYCLONE_IMPLICATION_GRAPH | POLYCLONE_HYPERGRAPH,
      .questions = POLYCLONE_ALL,
      .solve = solve,
  };
  return &solver;
}
