# Compares the ABI with the committed baseline, on 64-bit Linux.
#
#   libpds.abi      the SONAME and the exported symbols
#   interface.abi   the signatures, the struct layouts and the constants
#
# An addition fails too, until `make abi-baseline` records it.

ROOT := ../..
OUT := $(ROOT)/build/abi
HEADER := $(ROOT)/include/pds.h
LIBRARY := $(ROOT)/build/lib/libpds.so
ABIDIFF := abidiff --harmless --no-architecture
ABIDW := abidw --no-architecture --no-corpus-path --no-comp-dir-path --no-show-locs \
	--no-elf-needed --type-id-style hash

# Breaks that the comparison must notice, as edits to the header.
BREAKS := 's/^  int64_t gap;/  int32_t gap;/' \
	's/^  int64_t omega;/  int64_t inserted, omega;/' \
	's/uint64_t work,/uint32_t work,/' \
	's/PDS_ERROR_NULL 1/PDS_ERROR_NULL 99/' \
	's/PDS_ALL_MACHINES -1/PDS_ALL_MACHINES -2/'

.PHONY: check baseline describe

check: describe
	$(ABIDIFF) libpds.abi $(OUT)/libpds.so
	$(ABIDIFF) interface.abi $(OUT)/interface.so
	@set -e; for edit in $(BREAKS); do \
		sed "$$edit" $(HEADER) >$(OUT)/broken.h; \
		./describe.sh $(OUT)/broken.h $(LIBRARY) $(OUT)/broken.so; \
		status=0; $(ABIDIFF) interface.abi $(OUT)/broken.so >/dev/null || status=$$?; \
		[ $$status -ge 4 ] || { echo "abidiff missed $$edit" >&2; exit 1; }; \
		echo "abidiff notices $$edit"; \
	done

baseline: describe
	$(ABIDW) $(OUT)/libpds.so >libpds.abi
	$(ABIDW) $(OUT)/interface.so >interface.abi

describe:
	mkdir -p $(OUT)
	strip -o $(OUT)/libpds.so $(LIBRARY)
	./describe.sh $(HEADER) $(LIBRARY) $(OUT)/interface.so
