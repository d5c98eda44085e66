import type { Call, Handlers } from '../http/call.ts';
import { json, NO_CONTENT } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import type { Comment, Version } from '../store/model.ts';
import { findVersion, versionOf } from './targets.ts';
import { dateView } from './views.ts';

function commentView(comment: Comment): object {
  return { ...comment, createdOn: dateView(comment.createdOn) };
}

function ownComment(call: Call, version: Version): Comment {
  const id = call.path('commentId');
  const comment = version.comments.find(({ commentId, owner }) => commentId === id && owner === call.user);
  // The real server has no status for this failure.
  if (comment === undefined) throw new Problem(500, 'CommentNotFound', `You have no comment '${id}' on this version.`);
  return comment;
}

export const commentHandlers: Handlers = {
  getArtifactVersionComments: (call, store) => json(findVersion(call, store)?.comments.map(commentView) ?? []),

  addArtifactVersionComment(call, store) {
    const value = call.json().requiredText('value');
    const { comments } = versionOf(call, store);
    const comment = { commentId: store.nextCommentId(), value, owner: call.user, createdOn: Date.now() };
    comments.unshift(comment);
    return json(commentView(comment));
  },

  updateArtifactVersionComment(call, store) {
    const value = call.json().requiredText('value');
    ownComment(call, versionOf(call, store)).value = value;
    return NO_CONTENT;
  },

  deleteArtifactVersionComment(call, store) {
    const version = versionOf(call, store);
    version.comments.splice(version.comments.indexOf(ownComment(call, version)), 1);
    return NO_CONTENT;
  },
};
