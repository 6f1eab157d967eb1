//! Figures in the paper's layout: each quantity against the dimension and against the bound.

use std::io::Write;
use std::path::Path;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::output;

const PANEL_SIZE: (u32, u32) = (620, 400);
const LEGEND_WIDTH: u32 = 170;
const FONT: &str = "sans-serif";
/// Okabe and Ito's colours, which stay distinct under colour blindness.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

pub(super) struct Point {
    /// Who measured it, where a figure compares several.
    pub(super) source: String,
    pub(super) dim: u32,
    pub(super) bound: u32,
    pub(super) value: f64,
    pub(super) interval: Option<(f64, f64)>,
}

/// What runs along a panel. The other parameter tells its lines apart.
#[derive(Clone, Copy)]
enum Axis {
    Dimension,
    Bound,
}

impl Axis {
    /// The position along the axis, and the value of the other parameter.
    fn split(self, point: &Point) -> (u32, u32) {
        match self {
            Self::Dimension => (point.dim, point.bound),
            Self::Bound => (point.bound, point.dim),
        }
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Dimension => ("dimension", "bound"),
            Self::Bound => ("bound (bits)", "dim"),
        }
    }
}

pub(super) struct Figure<'a> {
    path: Option<&'a Path>,
    quantity: &'static str,
    /// The title and the points of each row of panels.
    rows: Vec<(String, Vec<Point>)>,
}

/// The distinct values in order of appearance.
fn distinct<T: PartialEq>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    values.for_each(|value| seen.extend((!seen.contains(&value)).then_some(value)));
    seen
}

impl<'a> Figure<'a> {
    /// Writes an empty figure.
    pub(super) fn start(path: Option<&'a Path>, quantity: &'static str) -> Result<Self> {
        let figure = Self { path, quantity, rows: Vec::new() };
        figure.save()?;
        Ok(figure)
    }

    /// A point at zero has no place on a logarithmic axis, and is left out.
    pub(super) fn add(&mut self, title: &str, points: impl IntoIterator<Item = Point>) -> Result<()> {
        let points = points.into_iter().filter(|point| point.value > 0.0);
        match self.rows.iter_mut().find(|(own, _)| own == title) {
            Some((_, row)) => row.extend(points),
            None => self.rows.push((title.into(), points.collect())),
        }
        self.save()
    }

    fn save(&self) -> Result<()> {
        let Some(path) = self.path else { return Ok(()) };
        let varies = |axis: &Axis| {
            self.rows.iter().any(|(_, row)| distinct(row.iter().map(|p| axis.split(p).0)).len() > 1)
        };
        let mut axes: Vec<Axis> = [Axis::Dimension, Axis::Bound].into_iter().filter(varies).collect();
        axes.extend(axes.is_empty().then_some(Axis::Dimension));
        let (mut svg, height) = (String::new(), self.rows.len().max(1));
        {
            let size = (PANEL_SIZE.0 * axes.len() as u32, PANEL_SIZE.1 * height as u32);
            let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
            page.fill(&WHITE)?;
            let panels = self.rows.iter().flat_map(|row| axes.iter().map(move |&axis| (row, axis)));
            for (area, ((title, points), axis)) in page.split_evenly((height, axes.len())).iter().zip(panels)
            {
                self.panel(area, title, points, axis)?;
            }
            page.present()?;
        }
        output::save(path, |file| file.write_all(svg.as_bytes()))
    }

    fn panel(
        &self,
        area: &DrawingArea<SVGBackend, Shift>,
        title: &str,
        points: &[Point],
        axis: Axis,
    ) -> Result<()> {
        let extent = |point: &Point| point.interval.unwrap_or((point.value, point.value));
        let positions = || points.iter().map(|point| axis.split(point).0);
        let Some((first, last)) = positions().min().zip(positions().max()) else {
            return Ok(area.draw_text(
                &format!("{title}: nothing above zero"),
                &(FONT, 18).into(),
                (20, 20),
            )?);
        };
        let lowest = points.iter().map(|point| extent(point).0).fold(f64::MAX, f64::min).log10().floor();
        let highest =
            points.iter().map(|point| extent(point).1).fold(0.0, f64::max).log10().ceil().max(lowest + 1.0);
        let margin = (f64::from(last - first) / 20.0).max(0.25);

        let (plot, legend) = area.split_horizontally(PANEL_SIZE.0 - LEGEND_WIDTH);
        let mut chart = ChartBuilder::on(&plot)
            .caption(title, (FONT, 20))
            .margin(10)
            .x_label_area_size(42)
            .y_label_area_size(64)
            .build_cartesian_2d(
                f64::from(first) - margin..f64::from(last) + margin,
                (10f64.powf(lowest)..10f64.powf(highest)).log_scale(),
            )?;
        chart
            .configure_mesh()
            .x_desc(axis.names().0)
            .y_desc(self.quantity)
            .label_style((FONT, 15))
            .light_line_style(TRANSPARENT)
            .x_labels(((last - first) as usize + 2).min(8))
            .x_label_formatter(&|x| if x.fract() == 0.0 { format!("{x}") } else { String::new() })
            .y_label_formatter(&|y| {
                if (0.001..1e5).contains(y) { format!("{}", *y as f32) } else { format!("{y:.0e}") }
            })
            .draw()?;

        let sources = distinct(points.iter().map(|point| &point.source));
        let others = distinct(points.iter().map(|point| axis.split(point).1));
        let lines = sources
            .iter()
            .enumerate()
            .flat_map(|source| others.iter().enumerate().map(move |other| (source, other)));
        let mut top = 40;
        for ((s, &source), (o, &other)) in lines {
            let mut line: Vec<&Point> =
                points.iter().filter(|p| p.source == *source && axis.split(p).1 == other).collect();
            line.sort_by_key(|point| axis.split(point).0);
            if line.is_empty() {
                continue;
            }
            // The paper's lines are hollow and take the colour of our first line at that parameter.
            let hollow = source == "paper";
            let colour = COLOURS[(o + if hollow { 0 } else { s * others.len() }) % COLOURS.len()];
            let marker = if hollow { colour.stroke_width(1) } else { colour.filled() };
            let at = |point: &&Point| (f64::from(axis.split(point).0), point.value);
            chart.draw_series(LineSeries::new(
                line.iter().map(at),
                colour.stroke_width(if hollow { 1 } else { 2 }),
            ))?;
            chart.draw_series(line.iter().map(|point| Circle::new(at(point), 4, marker)))?;
            chart.draw_series(line.iter().filter_map(|point| {
                point
                    .interval
                    .map(|(low, high)| ErrorBar::new_vertical(at(point).0, low, point.value, high, colour, 8))
            }))?;

            let label =
                format!("{} {other}{}{source}", axis.names().1, if source.is_empty() { "" } else { ", " });
            legend.draw(&Circle::new((6, top + 6), 4, marker))?;
            legend.draw_text(&label, &(FONT, 14).into(), (16, top))?;
            top += (340 / (sources.len() * others.len()) as i32).min(20);
        }
        Ok(())
    }
}
