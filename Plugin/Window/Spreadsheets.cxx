#include "Spreadsheets.h"

#include "Displays.h"
#include "Proxies.h"
#include "pqApplicationCore.h"
#include "pqDataRepresentation.h"
#include "pqServerManagerModel.h"
#include "pqView.h"

#include <QHeaderView>
#include <QTableView>

namespace lamella {

void GuideSpreadsheet(vtkSMProxy *display) {
  auto *owner =
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqDataRepresentation *>(
          display);
  auto *table = owner->getView()->widget()->findChild<QTableView *>();
  if (!table) {
    return;
  }
  const QStringList first =
      QString(HintOf(InputOf(display), "LamellaColumns")->GetAttribute("first")).split(' ');
  const auto arrange = [owner, table, first] {
    QHeaderView *header = table->horizontalHeader();
    int place = 0;
    for (const QString &name : owner->isVisible() ? first : QStringList()) {
      for (int column = 0; column < header->count(); ++column) {
        if (table->model()->headerData(column, Qt::Horizontal).toString() == name) {
          header->moveSection(header->visualIndex(column), place++);
        }
      }
    }
  };
  QObject::connect(owner->getView(), &pqView::endRender, owner, arrange, Qt::QueuedConnection);
}

} // namespace lamella
