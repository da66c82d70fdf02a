' Each line of list.txt is a workbook's name, then five words for each thing to do in it.
Sub Calculate
  Dim opening(0) As New com.sun.star.beans.PropertyValue
  Dim saving(0) As New com.sun.star.beans.PropertyValue
  opening(0).Name = "Hidden" : opening(0).Value = True
  saving(0).Name = "FilterName" : saving(0).Value = "Calc MS Excel 2007 XML"
  ' Without this an error opens a dialog, which nobody can close.
  On Error GoTo Finish
  folder = ConvertToURL(Environ("WORKBOOKS"))
  list = FreeFile
  Open folder & "/list.txt" For Input As #list
  Do While Not EOF(list)
    Line Input #list, entry
    words = Split(entry, " ")
    book = StarDesktop.loadComponentFromURL(folder & "/in/" & words(0), "_blank", 0, opening())
    book.calculateAll()
    For place = 1 To UBound(words) Step 5
      sheet = book.Sheets.getByName(words(place + 1))
      cells = sheet.getCellRangeByName(words(place + 2))
      watched = sheet.getCellRangeByName(words(place + 3))
      If words(place) = "seek" Then
        cells.Value = book.seekGoal(watched.CellAddress, cells.CellAddress, words(place + 4)).Result
      Else
        FillDown(sheet, cells.RangeAddress, watched.RangeAddress, Val(words(place + 4)))
      End If
    Next
    book.storeToURL(folder & "/out/" & words(0), saving())
    book.close(True)
  Loop
Finish:
  If Err Then
    report = FreeFile
    Open folder & "/error.txt" For Output As #report
    Print #report, entry & ": " & Error$
    Close #report
  End If
  StarDesktop.terminate()
End Sub

' Fills a row down as far as the first in which all the watched cells are below the limit.
Sub FillDown(sheet, source, watched, limit)
  Dim row As Long, filled As Long
  row = source.StartRow : filled = row
  Do While Highest(sheet, watched, row) >= limit And row < 20000
    row = row + 1
    If row > filled Then
      filled = filled + 200
      Strip(sheet, source, row - 1, filled).fillAuto(com.sun.star.sheet.FillDirection.TO_BOTTOM, 1)
    End If
  Loop
  If filled > row Then
    Strip(sheet, source, row + 1, filled).clearContents(com.sun.star.sheet.CellFlags.FORMULA)
  End If
End Sub

Function Highest(sheet, columns, row)
  Highest = Strip(sheet, columns, row, row).computeFunction(com.sun.star.sheet.GeneralFunction.MAX)
End Function

Function Strip(sheet, columns, top, bottom)
  Strip = sheet.getCellRangeByPosition(columns.StartColumn, top, columns.EndColumn, bottom)
End Function
