// The editor of a property with panel_widget="lamella_table". It refuses a cell that is no number.
//
// With the hint <LamellaTable item="layer" first="0" across="1"/>, the entries are called layers,
// count from 0, and lie side by side, so that all their numbers fit a narrow panel.
#ifndef lamella_NumberTable_h
#define lamella_NumberTable_h

class pqPropertyWidget;
class QWidget;
class vtkSMProperty;
class vtkSMProxy;

namespace lamella {

pqPropertyWidget *NewNumberTable(vtkSMProxy *proxy, vtkSMProperty *property, QWidget *parent);

} // namespace lamella

#endif
