include(${PROJECT_SOURCE_DIR}/cmake/papers.cmake)

# A paper is a folder and its name here. docs/adding-a-claim.md says what the folder holds.
reachlab_papers(
  darshan2014
  tanaka2009
  legenstein2010)
