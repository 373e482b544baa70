"""Compiles plain Python with numba, and caches the machine code. It knows nothing of searching.

numba infers a function's types, *lowers* it to LLVM's intermediate code, and has LLVM turn that into
machine code. This package compiles two sorts of function. An *entry* has machine code of its own, is
called by its address, and is cached. A *helper* is any function or method that an entry reaches, and is
inlined into it.

The modules, in the order in which to read them:

    struct       objects whose fields Python and compiled code share
    routine      a function bound to its arguments, and when it is compiled
    build        compiles an entry, or loads it from the `cache` under its `fingerprint`
    fingerprint  hashes code and data; `sources` finds what a function reaches, `contents` takes
                 values apart, and `libraries` says whose code is not read
    helpers      turns the functions that an entry calls into compiled helpers
    checks       which of those check their indices
    native       how compiled code reads a struct's fields and calls its methods
    memory       raw memory and calls by address, in Python; `primitives` has their compiled forms
    pipeline     our changes to numba's passes, linking and optimising
    lowering     our changes to numba's lowering
    internals    checks that numba has what those two use, or else leaves them out
    forks        compiles several entries at once
"""
