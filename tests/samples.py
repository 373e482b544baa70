"""One demand table, in each form that people save it."""

import datetime
import io

import openpyxl

from turnus import Demand

CLEAN = "time,sábado,sunday\n08:00,1,4\n09:00,2,5\n10:00,3,6\n"


WANTED = Demand(step=60, start=480, days={"sábado": (1, 2, 3), "sunday": (4, 5, 6)})


def workbook(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


FORMS = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "mac": CLEAN.replace("\n", "\r"),
    "decimal commas": "Hora;sábado;sunday\n8h00;1,0;4,0\n9h00;2,0;5,0\n10h00;3,0;6,0\n",
    "titles and totals": f"Demand, 2024,\n,,\n{CLEAN},,\nTotal,6,15\n",
    "spacing": "  , sábado , sunday\n8:00 AM , 1,4\n09:00:00,2, 5\n10:00 am,3,6\n",
    "ranges": "x,sábado,sunday\n08:00-09:00,1,4\n09:00-10:00,2,5\n10:00-11:00,3,6\n",
    "times last": "sábado,sunday,time\n1,4,08:00\n2,5,09:00\n3,6,10:00\n",
    "row numbers": ",time,sábado,sunday\n0,08:00,1,4\n1,09:00,2,5\n2,10:00,3,6\n",
    "days in rows": "day,08:00,09:00,10:00\nsábado,1,2,3\nsunday,4,5,6\n",
    "xlsx": workbook(
        [["t", "sábado", "sunday"], *([datetime.time(8 + n), 1 + n, 4 + n] for n in range(3))]
    ),
}
