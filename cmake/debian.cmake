# CPack runs this on the installed files, to make them what Debian's policy asks for.
set(usr ${CPACK_TEMPORARY_DIRECTORY}/usr)
set(doc ${usr}/share/doc/reachlab)

# It would make the package need MPI. Without it, ranks share a sweep through its folder.
file(REMOVE ${usr}/bin/reachlab-mpi)

file(READ ${doc}/plots/katex-licence.txt katex_licence)
file(WRITE ${doc}/copyright
  "Copyright 2026 The reachlab maintainers\n\n"
  "reachlab is under the GNU General Public License, version 3 or later:\n"
  "see /usr/share/common-licenses/GPL-3.\n\n"
  "Its pages embed KaTeX, under this licence.\n\n${katex_licence}")

execute_process(COMMAND date -R OUTPUT_VARIABLE now)
file(WRITE ${doc}/changelog
  "reachlab (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
  "  * docs/upgrading.md lists the results that were corrected.\n\n"
  " -- ${CPACK_PACKAGE_CONTACT}  ${now}")

file(GLOB manuals ${usr}/share/man/man1/*.1)
execute_process(COMMAND gzip -9nf ${doc}/changelog ${manuals} COMMAND_ERROR_IS_FATAL ANY)
