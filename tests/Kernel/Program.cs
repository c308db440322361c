for (Console.Write("cosmos:/> "); Console.ReadLine() is { } line; Console.Write("cosmos:/> "))
{
    Console.WriteLine(CheckRunner.Run(line.Split(' ')[^1]));
}
