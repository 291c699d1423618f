/* Plugins that are wrong in the way that FAULT names. */
#include <polyclone/plugin.h>

enum { wrong_version, wrong_models, gives_up };

static const char* solve(const polyclone_task* task) {
  static const unsigned char zeros[64];
  if (FAULT == gives_up) return "it is too hard";
  task->emit(task->host, zeros);
  return NULL;
}

const polyclone_solver* polyclone_plugin(void) {
  static const polyclone_solver solver = {
      .version = FAULT == wrong_version ? 99 : POLYCLONE_PLUGIN_VERSION,
      .name = "faulty",
      .targets = POLYCLONE_IMPLICATION_GRAPH,
      .questions = POLYCLONE_ALL,
      .solve = solve};
  return &solver;
}
