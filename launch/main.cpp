#include "program.h"
#include "services.h"

int main(int argc, char** argv) { return hpp::run_program(argc, argv, hpp::make_service); }
