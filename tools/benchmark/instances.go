package main

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

type instanceFile struct {
	path, name   string
	digest       string // so that a changed file is measured again
	equalDemands bool
}

// instanceName is the file's name without the endings for format and compression.
func instanceName(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// instancePaths replaces each folder by the instances in it.
func instancePaths(operands []string) ([]string, error) {
	var paths []string
	named := map[string]string{}
	for _, operand := range operands {
		found, err := expand(operand)
		if err != nil {
			return nil, err
		}
		for _, path := range found {
			name := instanceName(path)
			if other, taken := named[name]; taken {
				return nil, fmt.Errorf("%s and %s would both be called %q", other, path, name)
			}
			named[name], paths = path, append(paths, path)
		}
	}
	return paths, nil
}

func expand(operand string) ([]string, error) {
	// An absolute path cannot be mistaken for a flag.
	operand, err := filepath.Abs(operand)
	if err != nil {
		return nil, err
	}
	if stat, err := os.Stat(operand); err != nil || !stat.IsDir() {
		return []string{operand}, err
	}
	entries, err := os.ReadDir(operand)
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, entry := range entries {
		// References, recorded runs and reports tend to lie beside the instances.
		aside := slices.Contains([]string{".tsv", ".jsonl", ".md"}, filepath.Ext(entry.Name()))
		if !aside && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, filepath.Join(operand, entry.Name()))
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s holds no instance", operand)
	}
	return paths, nil
}

// describe asks capcover what the file holds.
func describe(ctx context.Context, opts options, path string) (instanceFile, error) {
	var complaint strings.Builder
	command := exec.CommandContext(ctx, opts.program, slices.Concat([]string{"info", "--json", path}, opts.inputFlags)...)
	command.Stderr = &complaint
	output, err := command.Output()
	if err != nil {
		return instanceFile{}, fmt.Errorf("capcover info %s: %w: %s", path, err, strings.TrimSpace(complaint.String()))
	}
	var info struct{ Demand struct{ Min, Max float64 } }
	if err := json.Unmarshal(output, &info); err != nil {
		return instanceFile{}, fmt.Errorf("capcover info %s: %w", path, err)
	}
	digest, err := fileDigest(path)
	return instanceFile{path, instanceName(path), digest, info.Demand.Min == info.Demand.Max}, err
}

func fileDigest(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // only read
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}
