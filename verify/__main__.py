import gc
import os
import sys
import time

if __name__ == "__main__":
    is_untouched = not any(name.startswith(("budget_contracts", "verify.")) for name in sys.modules)
    started = time.time() if is_untouched and "claims" not in sys.modules else None
    # There is a worker for each core already, and starting numpy's threads would slow down every command.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from verify.cli import main

    # Terms are interned for good, so the collector would find nothing among them, either now or on the way out.
    gc.set_threshold(200_000)
    status = main(started=started)
    gc.freeze()
    sys.exit(status)
