// Plain .NET, like the workload: one source for CosmosKernel and for Linux. It prints "name value unit".
using CosmosKernel.Measure;

Console.WriteLine(args switch
{
    ["process", string program] => ProcessTiming.Measure(program),
    ["file", string folder] => FileTiming.Measure(folder),
    ["compute"] => ComputeTiming.Measure(),
    _ => throw new ArgumentException("usage: timings process PROGRAM | file FOLDER | compute"),
});
