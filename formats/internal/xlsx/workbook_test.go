package xlsx

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats/internal/scan"
)

func TestAPanicOfExcelizeIsAnError(t *testing.T) {
	var w Workbook // excelize panics on a nil file
	err := scan.Catch(func() { w.inspect(scan.At("g", 3), "S", "A3", nil, true) })
	if err == nil || !strings.HasPrefix(err.Error(), "g:3: the workbook is damaged") {
		t.Fatalf("got the error %v", err)
	}
}
