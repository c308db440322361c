Console.WriteLine($"Your kernel runs on .NET {Environment.Version} with {Environment.ProcessorCount} processors.");

while (true)
{
    Console.Write("Say something: ");
    Console.WriteLine($"You said: {Console.ReadLine()}");
}
