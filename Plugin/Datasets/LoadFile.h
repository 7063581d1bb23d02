// The pressure or velocity at one end of a run, from a table of its history.
#ifndef lamella_LoadFile_h
#define lamella_LoadFile_h

#include "lamella/problem.h"

#include <string>
#include <vector>

namespace lamella {

class LoadFile {
public:
  // `side` is "Left" or "Right", as in the properties' names.
  explicit LoadFile(const char *side) : Side(side) {}

  // With a Path, replaces the boundary's signal, which borrows the rows until Forget. May throw.
  void Drive(lam_boundary &boundary);

  // Doubts about the file that Drive read, one line each.
  std::string Notes(double endTime) const;

  void Forget() { this->Rows.clear(); }

  std::string Path;
  std::string Column; // empty to guess
  double TimeShift = 0;

private:
  void Read(bool isPressure);

  std::string Side;
  std::vector<double> Rows; // as in lam_signal; empty until read
  std::string ReadNotes;
};

} // namespace lamella

#endif
