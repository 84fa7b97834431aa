package process

import (
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func TestChildrenDieWithAKilledParent(t *testing.T) {
	const variable = "CAPCOVER_TEST_FIFO"
	if fifo := os.Getenv(variable); fifo != "" { // this is the parent
		_, _ = Output(context.Background(), exec.Command("sh", "-c", `exec 3>"$0"; sleep 40 & sleep 0.2; echo >&3; wait`, fifo), 1)
		return
	}
	// The script and its child hold a FIFO, which ends once both are gone.
	fifo := filepath.Join(t.TempDir(), "fifo")
	if err := syscall.Mkfifo(fifo, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv(variable, fifo)
	parent := exec.CommandContext(t.Context(), os.Args[0], "-test.run", t.Name())
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	held, err := os.Open(fifo)
	if err != nil {
		t.Fatal(err)
	}
	defer closeAll(held)
	if _, err := held.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	_, _, _ = parent.Process.Kill(), parent.Wait(), held.SetReadDeadline(time.Now().Add(10*time.Second))
	if _, err := io.ReadAll(held); err != nil {
		t.Errorf("the child is still running: %v", err)
	}
}
