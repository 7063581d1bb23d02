#include "support/scratch.h"

#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int enter_scratch(void **state) {
  char *folder = strdup("scratch.XXXXXX");
  *state = folder;
  return folder && mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
  (void)facts, (void)kind, (void)place;
  return remove(path);
}

int leave_scratch(void **state) {
  const int result = chdir("..") == 0 ? nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS) : -1;
  free(*state);
  return result;
}

int count_scratch_files(void) {
  glob_t files = {0};
  (void)glob("*", 0, NULL, &files);
  const int count = (int)files.gl_pathc;
  globfree(&files);
  return count;
}

void write_scratch_file(const char *name, const void *bytes, size_t size) {
  FILE *file = fopen(name, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

char *read_scratch_file(const char *name, size_t *size) {
  struct stat facts;
  assert_int_equal(stat(name, &facts), 0);
  *size = (size_t)facts.st_size;
  char *bytes = calloc(*size + 1, 1);
  FILE *file = fopen(name, "rb");
  assert_non_null(file);
  assert_int_equal(fread(bytes, 1, *size, file), *size);
  assert_int_equal(fclose(file), 0);
  return bytes;
}
