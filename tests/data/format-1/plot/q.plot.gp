# Run gnuplot on this file in its folder. For another format, put -e "format='png'" first.
if (!exists('format')) format = 'svg'
set encoding utf8
if (format eq 'svg') set terminal svg size 720, 422 font 'DejaVu Sans,13' background 'white'; mark = 0.85
if (format eq 'png') set terminal pngcairo size 1080, 633 font 'DejaVu Sans,9.75' fontscale 1.5 linewidth 1.5; mark = 1.8
if (format eq 'pdf') set terminal pdfcairo size 7.50in, 4.40in font 'DejaVu Sans,14.5' linewidth 0.8; mark = 0.65
set output './'."q.plot".'.'.format
data = './'."q.plot".'.csv'
set datafile separator comma
set border 3 lc rgb '#444444'; set tics nomirror out scale 0.6 textcolor rgb '#000000'
set grid lt 1 lc rgb '#EBEBEB'; set errorbars 0.6; set format '%h'
set xtics offset 0, 0.25; set xlabel offset 0, 0.6
set key Left reverse samplen 2 spacing 1.15
set multiplot
set label 1 "p1" at screen 0.0167, 0.9573 font 'DejaVu Sans Bold' noenhanced

set lmargin at screen 0.1278; set rmargin at screen 0.9611
set tmargin at screen 0.8483; set bmargin at screen 0.1374
set key at screen 0.9722, 0.8483 top left
set label 2 "ε = 0.05, γ = 30°" at graph 0, 1 offset 0, 1 noenhanced
set size noratio
set xlabel "noise σ (target distances)" noenhanced
unset logscale x; set xrange [*:*]; set xtics autofreq enhanced; set xtics autofreq
set ylabel "probability p₁" noenhanced
unset logscale y; set yrange [*:*]; set ytics autofreq enhanced; set ytics autofreq
plot data every ::1::2 using 1:2 with lines lw 2 lc rgb '#0072B2' title "" noenhanced
unset label 1

unset multiplot
unset output
