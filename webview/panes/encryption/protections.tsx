import type { VNode } from "preact";
import type { ProtectionView, Signature, SignatureVerdict } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { useTask } from "../../components/hooks";
import { BytesLink, LinkButton, Parameters, TaskStatus } from "../../components/parts";
import { host } from "../../host";
import { capitalised, fileText, pathText } from "../../model/text";
import { isPartlyLocked } from "../../state/file";
import { goToLocation } from "../../state/navigation";
import { Chain } from "./chain";
import { Verdict } from "./verdict";

function ProtectionItem({ protection }: { protection: ProtectionView }): VNode {
  const { path, kind, subject, method, spec, parameters, link, matches, reason, steps = [] } = protection;
  const result = matches === undefined ? "not checked" : `the password ${matches ? "matches" : "does not match"}`;
  return (
    <li class="report-item">
      <div class="report-item-title">
        <h3>{fileText(`${capitalised(kind)}${subject ? `: ${subject}` : ""}`)}</h3>
        <Verdict good={matches}>{fileText(reason ? `${result}: ${reason}` : result)}</Verdict>
      </div>
      <p class="finding-facts">
        <span>{fileText(method)}</span>
        <span class="spec">{spec}</span>
        {link && <BytesLink link={link} from={path} />}
      </p>
      <Parameters parameters={parameters} from={path} />
      {steps.length > 0 && (
        <details>
          <summary>Steps</summary>
          <Chain steps={steps} from={path} />
        </details>
      )}
    </li>
  );
}

function SignatureState({ verdict }: { verdict: SignatureVerdict }): VNode {
  return (
    <Verdict good={verdict === "not-checked" ? undefined : verdict === "valid"}>{verdict.replace("-", " ")}</Verdict>
  );
}

function SignatureItem({ signature: { path, signer, verdict, parameters, checks } }: { signature: Signature }): VNode {
  return (
    <li class="report-item">
      <div class="report-item-title">
        <h3>{fileText(signer ?? "Unnamed signer")}</h3>
        <SignatureState verdict={verdict} />
        <LinkButton onClick={() => goToLocation({ path })}>{pathText(path)}</LinkButton>
      </div>
      <Parameters parameters={parameters} from={path} />
      <details open={verdict !== "valid"}>
        <summary>Checks ({checks.length})</summary>
        <ul class="checks">
          {checks.map((check) => (
            <li>
              <SignatureState verdict={check.verdict} /> {fileText(check.name)}{" "}
              {check.reason && <span class="dim">{fileText(check.reason)}</span>}{" "}
              {check.link && <BytesLink link={check.link} from={path} />}
            </li>
          ))}
        </ul>
      </details>
    </li>
  );
}

/** Protection and signatures, which are not encryption and are listed apart from it. */
export function ProtectionAndSignatureLists(): VNode {
  const task = useTask((job) => host.protectionsAndSignatures(job), []);
  const { protections, signatures } = task.result.value ?? {};
  const none = isPartlyLocked.value ? "None in what can be read." : "None.";
  return (
    <>
      <section aria-label="Protection">
        <h2>Protection</h2>
        <TaskStatus task={task} doing="Reading protection and signatures" onRetry={task.restart} />
        {protections?.length === 0 && <p class="dim">{none}</p>}
        {protections && protections.length > 0 && (
          <>
            <div class="actions">
              <Button label="Check a password…" onClick={() => host.askProtectionPassword().then(task.restart)} />
              <span class="dim">These hashes guard against editing. They hide nothing.</span>
            </div>
            <ul>
              {protections.map((protection) => (
                <ProtectionItem protection={protection} />
              ))}
            </ul>
          </>
        )}
      </section>
      {signatures && (
        <section aria-label="Signatures">
          <h2>Signatures</h2>
          <p class="dim">
            {signatures.length ? "Certificate trust is not judged: a valid signature may be anyone's." : none}
          </p>
          <ul>
            {signatures.map((signature) => (
              <SignatureItem signature={signature} />
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
