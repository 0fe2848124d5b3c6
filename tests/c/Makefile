# Tests of the C and C++ interfaces. `make test-c` at the root builds the library and runs them.

ROOT := ../..
LIB := $(ROOT)/build/lib
OUT := $(ROOT)/build/tests-c
HEADERS := $(wildcard $(ROOT)/include/*) support.h
FLAGS := -O2 -g -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -I$(ROOT)/include
C_FLAGS := -std=c11 -D_GNU_SOURCE $(FLAGS)
CXX_FLAGS := -std=c++17 -fno-exceptions -fno-rtti $(FLAGS)
LIBS := -lcmocka -lm -pthread
VALGRIND := valgrind --quiet --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=all

# These compare padding, fault on purpose, measure memory or need real threads: no valgrind.
NATIVE := errors interrupted limits line stack threads
CHECKED := $(filter-out $(NATIVE),$(patsubst test_%,%,$(basename $(wildcard test_*.c test_*.cpp))))
EXAMPLES := $(basename $(notdir $(wildcard $(ROOT)/examples-c/*.c $(ROOT)/examples-c/*.cpp)))

.PHONY: all unasked
.SECONDARY:

all: $(NATIVE:%=run-%) $(CHECKED:%=valgrind-%) $(EXAMPLES:%=valgrind-%) unasked

# Even unoptimised, a C++ program that asks no question must not name their calls.
unasked: | $(OUT)
	$(CXX) $(CXX_FLAGS) -O0 -c $(ROOT)/examples-c/control_loop.cpp -o $(OUT)/unasked.o
	nm --undefined-only $(OUT)/unasked.o >$(OUT)/unasked.txt
	grep -q pds_line_step $(OUT)/unasked.txt
	! grep -E 'pds_(line_)?(question|earliest|fewest)' $(OUT)/unasked.txt

run-%: $(OUT)/%
	$<

valgrind-%: $(OUT)/%
	$(VALGRIND) $<

$(OUT):
	mkdir -p $@

$(OUT)/support.o: support.c $(HEADERS) | $(OUT)
	$(CC) $(C_FLAGS) -c $< -o $@

$(OUT)/%: test_%.c $(OUT)/support.o $(LIB)/libpds.a
	$(CC) $(C_FLAGS) $^ $(LIBS) -o $@

$(OUT)/%: test_%.cpp $(OUT)/support.o $(LIB)/libpds.a
	$(CXX) $(CXX_FLAGS) $^ $(LIBS) -Wl,--wrap=_ZnamRKSt9nothrow_t -o $@

$(OUT)/%: $(ROOT)/examples-c/%.c $(LIB)/libpds.a $(HEADERS) | $(OUT)
	$(CC) -std=c99 $(FLAGS) $< $(LIB)/libpds.a -o $@

$(OUT)/%: $(ROOT)/examples-c/%.cpp $(LIB)/libpds.a $(HEADERS) | $(OUT)
	$(CXX) $(CXX_FLAGS) $< $(LIB)/libpds.a -o $@
