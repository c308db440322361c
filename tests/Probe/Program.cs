using CosmosKernel.Tests.Probe;

static long Hex(string text) => Convert.ToInt64(text, 16);

switch (args)
{
    case ["exit", string code]: return int.Parse(code);
    case ["arguments", .. string[] rest]: Console.WriteLine(string.Join('|', rest)); break;
    case ["variable", string name]: Console.WriteLine(Environment.GetEnvironmentVariable(name)); break;
    case ["directory"]: Console.WriteLine(Environment.CurrentDirectory); break;
    case ["upper"]: Ordinary.CopyInUpperCase(); break;
    case ["count"]: Ordinary.CountForEver(); break;
    case ["key"]: Ordinary.ReadKey(); break;
    case ["raw", string count]: RawTerminal.ReadBytes(int.Parse(count)); break;
    case ["window"]: Window.WaitForAnotherWidth(); break;
    case ["catch-interrupt"]: Ordinary.CatchInterrupts(); break;
    case ["runtime"]: await Ordinary.UseTheRuntime(); break;
    case ["files", string folder]: Ordinary.UseFiles(folder); break;
    case ["children"]: await Ordinary.StartChildren(); break;
    case ["peer"]: await CosmosKernel.Tests.Network.Peer.Serve(); break;
    case ["throw"]: throw new InvalidOperationException("on purpose");
    case ["read", string address]: Faults.Read(Hex(address)); break;
    case ["write", string address]: Faults.Write(Hex(address)); break;
    case ["jump", string address]: Faults.Jump(Hex(address)); break;
    case ["code", string bytes]: Console.WriteLine($"{MachineCode.Run(Convert.FromHexString(bytes)):x}"); break;
    case ["write-code"]: Faults.WriteOwnCode(); break;
    case ["run-data"]: Faults.RunData(); break;
    case ["overflow"]: Faults.Recurse(0); break;
    case ["in", string bits, string port]: PortUse.Read(int.Parse(bits), (ushort)Hex(port)); break;
    case ["hold-port", string port]: PortUse.ReadOnEveryCpuForEver((ushort)Hex(port)); break;
    case ["cross-port", string own, string other]: PortUse.TryOtherAfterEveryCpu((ushort)Hex(own), (ushort)Hex(other)); break;
    case ["spin"]: Greed.Spin(); break;
    case ["block"]: Greed.Block(); break;
    case ["memory"]: Greed.TakeMemory(); break;
    case ["threads"]: Greed.TakeThreads(); break;
    case ["handles"]: Greed.TakeHandles(); break;
    case ["multiply"]: Greed.Multiply(); break;
    case ["wait-in-reads", string count]: Crowds.WaitInReads(int.Parse(count)); break;
    case ["succeed", string generations]: Crowds.Succeed(int.Parse(generations)); break;
    case ["call-for-ever"]: Crowds.CallForEver(); break;
    case ["load", string kind, string number]: Loads.Run(kind, int.Parse(number)); break;
    case ["fresh-pages"]: Isolation.CountDirtyBytes(); break;
    case ["patch-image"]: Isolation.PatchOwnImage(); break;
    case ["rounding", string mode]: Isolation.KeepRoundingMode(int.Parse(mode)); break;
    case ["pointers"]: Isolation.PassForeignPointers(); break;
    case ["wild", string seed]: WildCalls.TryEach(int.Parse(seed)); break;
    case ["wild", string seed, string call, string parent]: WildCalls.Make(int.Parse(seed), long.Parse(call), int.Parse(parent)); break;
    default: throw new ArgumentException($"'{string.Join(' ', args)}' is not a probe");
}

return 0;
