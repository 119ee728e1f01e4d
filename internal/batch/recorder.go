package batch

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"flockbench/internal/geom"
	"flockbench/internal/metrics"
	"flockbench/internal/sim"
)

// recorder is the Watcher that writes a run's trajectory and scene.
type recorder struct {
	dir   string
	run   int
	scene metrics.Scene
	file  *os.File
	out   *bufio.Writer
	err   error

	sceneBytes int64
}

func (r *recorder) Begin(scene metrics.Scene) { r.scene = scene }

func (r *recorder) Watch(s *sim.State, _ func() metrics.Overlay) {
	if r.file == nil && r.err == nil {
		r.err = r.open(s.Radius)
	}
	if r.err != nil {
		return
	}
	time := metrics.Format(s.Time())
	for agent, at := range s.Pos {
		if !s.Present(agent) {
			continue
		}
		line := strconv.AppendInt(append(append(r.out.AvailableBuffer(), time...), ','), int64(agent), 10)
		// Every digit is kept, so that a recount meets the same thresholds.
		for _, value := range [4]float64{at.X, at.Y, s.Vel[agent].X, s.Vel[agent].Y} {
			line = strconv.AppendFloat(append(line, ','), value, 'g', -1, 64)
		}
		_, r.err = r.out.Write(append(line, '\n'))
	}
}

func (r *recorder) open(radii []float64) error {
	scene, err := json.Marshal(sceneFileOf(r.scene, radii))
	if err != nil {
		return err
	}
	names := trackFiles(r.run)
	scene = append(scene, '\n')
	if err := writeBytes(filepath.Join(r.dir, names[1]), scene); err != nil {
		return err
	}
	if r.file, err = os.Create(filepath.Join(r.dir, names[0])); err != nil {
		return err
	}
	r.out, r.sceneBytes = bufio.NewWriterSize(r.file, 1<<16), int64(len(scene))
	_, err = r.out.WriteString("t,agent,x,y,vx,vy\n")
	return err
}

// close returns the size of both files together.
func (r *recorder) close() (int64, error) {
	if r.file == nil {
		return 0, r.err
	}
	err := r.out.Flush()
	size, seekErr := r.file.Seek(0, io.SeekCurrent)
	return r.sceneBytes + size, errors.Join(err, seekErr, r.file.Close())
}

// trackFiles returns the names of a run's trajectory and scene.
func trackFiles(run int) [2]string {
	return [2]string{strconv.Itoa(run) + ".csv", strconv.Itoa(run) + ".json"}
}

type sceneFile struct {
	Bounds     [4]float64     `json:"bounds"`
	Obstacles  []obstacleFile `json:"obstacles"`
	Goals      [][2]float64   `json:"goals"`
	GoalRadius float64        `json:"goal_radius,omitempty"`
	Radii      []float64      `json:"radii"`
	Open       bool           `json:"open,omitempty"`
	Wrap       bool           `json:"wrap,omitempty"`
}

type obstacleFile struct {
	Polygon [][2]float64 `json:"polygon,omitempty"`
	Circle  *circleFile  `json:"circle,omitempty"`
}

type circleFile struct {
	Center [2]float64 `json:"center"`
	Radius float64    `json:"radius"`
}

func sceneFileOf(s metrics.Scene, radii []float64) sceneFile {
	b := s.Bounds
	file := sceneFile{[4]float64{b.Min.X, b.Min.Y, b.Max.X, b.Max.Y}, []obstacleFile{}, pairs(s.Goals), s.GoalRadius, radii, s.Open, s.Wrap}
	for _, o := range s.Obstacles {
		written := obstacleFile{Polygon: pairs(o.Polygon)}
		if c := o.Circle; c != nil {
			written.Circle = &circleFile{[2]float64{c.Center.X, c.Center.Y}, c.Radius}
		}
		file.Obstacles = append(file.Obstacles, written)
	}
	return file
}

func pairs(points []geom.Vec) [][2]float64 {
	list := make([][2]float64, len(points))
	for i, p := range points {
		list[i] = [2]float64{p.X, p.Y}
	}
	return list
}
