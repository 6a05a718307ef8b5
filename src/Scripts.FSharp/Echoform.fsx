// Loads Echoform into a script. Run `dotnet build -c Release` first: it lays out this folder.
#I "bin/scripts"
#r "Echoform.Core.dll"
#r "Echoform.IO.dll"
#r "Echoform.Reports.dll"
#r "Echoform.Experiments.dll"
