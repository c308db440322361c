Console.Write(CosmosKernel.Core.KernelLog.Read());
while (Console.ReadLine() is string line)
{
    Console.WriteLine(line);
}
