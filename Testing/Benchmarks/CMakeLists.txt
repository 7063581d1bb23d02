# The measurements that need no ParaView. bench.py calls this program.
add_executable(lamella_measure measure.c cases.c)
target_link_libraries(lamella_measure PRIVATE lamella_test_support)
