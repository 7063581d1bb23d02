// What the pipeline behind one input of a filter tells about its data.
#ifndef lamella_Upstream_h
#define lamella_Upstream_h

#include "AxialRequest.h"
#include "vtkType.h"

class vtkAlgorithm;
class vtkInformation;

namespace lamella {

class Upstream {
public:
  // Fills the request's last members, for the data that the input now holds.
  void Examine(vtkAlgorithm *consumer, int port, AxialRequest &request);

private:
  vtkMTimeType CheckedTime = 0;
  std::map<std::string, std::string> MisreadColumns;
};

// Whether the frames of the input are a Lamella run's, solved or stored.
bool IsFromLamella(vtkAlgorithm *consumer, int port);

// Null unless the input is structured. Filters that make other data of a grid, such as a group,
// still pass on its extent.
const int *StructuredExtent(vtkInformation *input);

} // namespace lamella

#endif
