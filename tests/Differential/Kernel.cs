using System.Diagnostics;
using Differential;

// The checks run here first, and then in ring 3.
Child.Program = "/bin/checks";
Console.WriteLine("In the kernel");
Areas.Run();
Process.Start(Child.Program).WaitForExit();
