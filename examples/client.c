/* Lists the intersections of three sets that hold the second item. */
#include <polyclone/polyclone.h>
#include <stdio.h>

int main(void) {
  const int rows[3][4] = {{1, 1, 1, 0}, {0, 1, 1, 1}, {1, 1, 0, 1}};
  const int wanted[4] = {POLYCLONE_ANY, 1, POLYCLONE_ANY, POLYCLONE_ANY};
  int found[4];

  polyclone_closure* closure = polyclone_init(4);
  int code = polyclone_set(closure, "op", "and");
  for (int row = 0; row < 3 && code == POLYCLONE_OK; ++row)
    code = polyclone_add_row(closure, rows[row]);
  if (code == POLYCLONE_OK) code = polyclone_enumerate(closure, wanted);
  while (code >= 0 && (code = polyclone_next(closure, found)) == POLYCLONE_YES) {
    printf("%d%d%d%d\n", found[0], found[1], found[2], found[3]);
  }
  if (code < 0) fprintf(stderr, "%s\n", polyclone_error(closure));
  polyclone_release(closure);
  return code < 0;
}
