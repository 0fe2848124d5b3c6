// Solves from many threads at once agree with the same solves one after another.

#include <pthread.h>
#include <stdlib.h>

#include "support.h"

enum { THREADS = 16, ROUNDS = 12, BYTES = PDS_WORKSPACE_SIZE(200, 20, 65536) };

typedef struct batch {
  instance instances[ROUNDS];
  int32_t codes[ROUNDS];
} batch;

static pthread_barrier_t all_started;

// Asserts nothing, because cmocka's assertions are for one thread.
static void solve_batch(batch *work) {
  const pds_options options = limited(PDS_METHOD_AUTO, 1000000);
  void *workspace = malloc(BYTES);
  for (int k = 0; k < ROUNDS; k++) {
    instance *it = &work->instances[k];
    work->codes[k] = k % 2 ? pds_solve(&it->problem, &options, it->machine, it->start, &it->result)
                           : pds_solve_in(workspace, BYTES, &it->problem, &options, it->machine,
                                          it->start, &it->result);
  }
  free(workspace);
}

static void *thread_main(void *work) {
  pthread_barrier_wait(&all_started);
  solve_batch(work);
  return NULL;
}

static void fill(batch *work, uint64_t seed) {
  for (size_t k = 0; k < ROUNDS; k++) {
    work->instances[k] = k % 3 ? hard_instance(seed * ROUNDS + k, 8 + k)
                               : random_instance(seed * ROUNDS + k, 200, 20, 1, 100000, 75);
  }
}

TEST(threads_agree_with_a_serial_run) {
  static batch serial[THREADS], parallel[THREADS];
  pthread_t threads[THREADS];
  pthread_barrier_init(&all_started, NULL, THREADS);
  for (size_t t = 0; t < THREADS; t++) {
    fill(&serial[t], t);
    fill(&parallel[t], t);
    solve_batch(&serial[t]);
    assert_int_equal(pthread_create(&threads[t], NULL, thread_main, &parallel[t]), 0);
  }
  for (size_t t = 0; t < THREADS; t++) {
    assert_int_equal(pthread_join(threads[t], NULL), 0);
    for (size_t k = 0; k < ROUNDS; k++) {
      assert_ok(parallel[t].codes[k]);
      assert_solved(&parallel[t].instances[k]);
      assert_same_answer(&serial[t].instances[k], &parallel[t].instances[k]);
      free_instance(&serial[t].instances[k]);
      free_instance(&parallel[t].instances[k]);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(threads_agree_with_a_serial_run)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
