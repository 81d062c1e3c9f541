#!/bin/sh
# Stands for a build without passes, with three workloads and made-up times: on hold-16 it is slower
# than any real build, on tiny it is faster, and on broom it crashes.
case "$*" in
*--passes*) echo "error: unexpected argument '--passes' found" >&2 && exit 2 ;;
*--help*) printf 'Workloads:\n  hold-16 a\n  tiny b\n  broom c\n\nContestants:\n  heap std, ws\n' && exit ;;
*hold-16*) ns=1e15 ;;
*tiny*) ns=1e-3 ;;
*) echo "thread 'main' panicked" >&2 && exit 101 ;;
esac
cat <<END
{"warnings": [], "workloads": [{"unit": "pop", "checksum": "0", "contestants": [
  {"contestant": "ws", "ns_per_unit": {"low": $ns}}
]}]}
END
